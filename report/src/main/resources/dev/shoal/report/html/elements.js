// Elements of the page. Text enters only as text nodes, so a name from a user's table is never read as markup.

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter((child) => child !== null && child !== ""));
  return node;
}

const CELL_CLASS = { l: "", n: "", r: "number", c: "name" };

function tableBlock(block) {
  const row = (tag, cells) =>
    element("tr", "", ...cells.map((cell, i) => element(tag, CELL_CLASS[block.align[i]], cell)));
  const table = element(
    "table",
    "",
    element("thead", "", row("th", block.header)),
    element("tbody", "", ...block.rows.map((cells) => row("td", cells))),
  );
  table.setAttribute("aria-label", block.title);
  const note = block.note ? element("p", "note", block.note) : null;
  const title = block.folded ? `${block.title} (${block.rows.length} rows)` : block.title;
  return titled(title, block.folded, block.rows.length <= 25, element("div", "scroll", table), note);
}

function codeBlock(block) {
  return titled(block.title, block.folded, block.text.length < 1000, element("pre", "", block.text));
}

// A short block is kept on one printed page.
function titled(title, folded, short, ...content) {
  return folded
    ? element("details", "block", element("summary", "title", title), ...content)
    : element("div", short ? "block short" : "block", element("p", "title", title), ...content);
}
