// Elements. Text enters the page only as text nodes and attribute values, so nothing a user writes is read as markup.

/** el("p.help", {title: "…", onclick}, "text", node). The attributes are optional; empty children are skipped. */
export function el(selector, ...content) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  if (classes.length) node.classList.add(...classes);
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice("on".length), value);
    else if (value === true) node.setAttribute(name, "");
    else if (value !== false && value != null) node.setAttribute(name, value);
  }
  return fill(node, ...content);
}

/** Replaces what a node holds. */
export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter((child) => child != null && child !== false && child !== ""));
  return node;
}

let ids = 0;

export function newId() {
  return `id-${++ids}`;
}

export function button(label, onclick, style = "") {
  return el(`button${style}`, { type: "button", onclick }, label);
}

/** The tone is "good", "caution", "bad" or "plain", as in the report's verdict. */
export function box(tone, title, ...content) {
  return el(`div.box.${tone}`, tone === "bad" ? { role: "alert" } : {}, title && el("strong", title), content);
}

export function bullets(items) {
  return el(
    "ul",
    items.map((item) => el("li", item)),
  );
}

export function folded(title, open, ...content) {
  return el("details.fold", { open }, el("summary", title), content);
}

/** A wide table scrolls by itself, also from the keyboard. */
export function scrolling(label, table) {
  return el("div.scrolling", { tabindex: 0, role: "region", "aria-label": label }, table);
}

/** A modal dialog. It gives the value of the button that closed it, and "" for Escape. */
export function ask(title, ...content) {
  const id = newId();
  const form = el("form", { method: "dialog" }, el("h2", { id }, title), content);
  const dialog = el("dialog", { "aria-labelledby": id }, form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}

/** Hands the content to the browser as a download. */
export function save(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
