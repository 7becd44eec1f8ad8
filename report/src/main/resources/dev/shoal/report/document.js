// A whole report: the verdict, the contents and the sections.

const observers = new WeakMap();

/**
 * Replaces the content of `root` with a report.
 *
 * options.headingLevel  that of the report's title (2)
 * options.sections      the ids of the sections to show, and then nothing else is; "verdict" is one too
 */
function render(report, root, { headingLevel = 2, sections } = {}) {
  const plots = new Map();
  let figures = 0;
  const blocks = {
    text: (block) => element("p", "block", block.text),
    note: (block) => element("p", "block note", block.text),
    code: codeBlock,
    table: tableBlock,
    figure: (block) => figureBlock(block, ++figures, (holder, draw) => plots.set(holder, { draw })),
  };
  const wanted = (id) => !sections || sections.includes(id);
  const parts = report.sections
    .filter((section) => wanted(section.id))
    .map((section) => {
      const heading = element(`h${headingLevel + 1}`, "heading", section.title);
      const node = element("section", "", heading, ...section.blocks.map((block) => blocks[block.type](block)));
      node.dataset.section = section.id;
      return node;
    });
  const title = element(`h${headingLevel}`, "report-title", report.title);
  const opening = [
    !sections && element("header", "", title, element("p", "subtitle", report.subtitle)),
    wanted("verdict") && verdictBox(report.verdict),
    !sections && parts.length > 2 && contents(parts),
  ];
  root.classList.add("shoal-report");
  root.replaceChildren(...opening.filter(Boolean), ...parts);
  keepDrawn(root, plots);
}

function verdictBox({ tone, headline, evidence, warnings }) {
  const list = warnings.length ? element("ul", "", ...warnings.map((warning) => element("li", "", warning))) : null;
  return element("div", `verdict ${tone}`, element("strong", "", headline), element("p", "", evidence), list);
}

// Buttons, since links would change an address whose fragment the page around the report may be using.
function contents(parts) {
  const buttons = parts.map(({ firstChild: heading }) => {
    const button = element("button", "", heading.textContent);
    button.type = "button";
    heading.tabIndex = -1;
    button.addEventListener("click", () => {
      heading.scrollIntoView();
      heading.focus();
    });
    return button;
  });
  const nav = element("nav", "", ...buttons);
  nav.setAttribute("aria-label", "Contents of the report");
  return nav;
}

// Draws every plot now, and again whenever its width has changed. All are measured first, to lay out only once.
function keepDrawn(root, plots) {
  const draw = (holders) =>
    holders
      .map((holder) => [plots.get(holder), holder.clientWidth])
      .forEach(([plot, width]) => {
        if (plot.width === undefined || (width > 0 && Math.abs(width - plot.width) > 20)) {
          plot.width = width;
          plot.draw(width || 400);
        }
      });
  draw([...plots.keys()]);
  // In the next frame, since drawing changes the heights that are being observed.
  const observer = new ResizeObserver((entries) =>
    requestAnimationFrame(() => draw(entries.map((entry) => entry.target))),
  );
  plots.forEach((_, holder) => observer.observe(holder));
  observers.get(root)?.disconnect();
  observers.set(root, observer);
}
