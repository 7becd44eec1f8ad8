// A whole report: the verdict, the contents and the sections.

const observers = new WeakMap();

/**
 * Replaces the content of `root` with a report.
 *
 * options.headingLevel  that of the report's title (2)
 * options.sections      the ids of the sections to show, and then nothing else is; "verdict" is one too
 * options.onAdvice      makes each piece of advice a button that calls it with the advice, in place of a sentence
 * options.offers        tells whether a piece of advice can be followed here; any other is left out
 */
function render(report, root, { headingLevel = 2, sections, onAdvice, offers = () => true } = {}) {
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
    wanted("verdict") && verdictBox(report.verdict, onAdvice, offers),
    !sections && parts.length > 2 && contents(parts),
  ];
  root.classList.add("shoal-report");
  root.replaceChildren(...opening.filter(Boolean), ...parts);
  keepDrawn(root, plots);
}

function verdictBox({ tone, headline, evidence, warnings }, onAdvice, offers) {
  // Several warnings may give the same advice.
  const given = new Set();
  const isNew = ({ text }) => !given.has(text) && given.add(text);
  const items = warnings.map(({ message, advice }) =>
    element("li", "", message, adviceLine(advice.filter((each) => offers(each) && isNew(each)), onAdvice)),
  );
  const list = items.length ? element("ul", "", ...items) : null;
  return element("div", `verdict ${tone}`, element("strong", "", headline), element("p", "", evidence), list);
}

function adviceLine(advice, onAdvice) {
  if (!advice.length) return null;
  if (!onAdvice) {
    const [best, ...others] = advice.map(({ text }) => text);
    const lower = (text) => text[0].toLowerCase() + text.slice(1);
    return element("p", "advice", `${[best, ...others.map(lower)].join(". Or ")}.`);
  }
  return element("p", "advice", ...advice.map((each) => actionButton(each.text, () => onAdvice(each))));
}

function actionButton(label, action) {
  const button = element("button", "", label);
  button.type = "button";
  button.addEventListener("click", action);
  return button;
}

// Buttons, since links would change an address whose fragment the page around the report may be using.
function contents(parts) {
  const buttons = parts.map(({ firstChild: heading }) => {
    heading.tabIndex = -1;
    return actionButton(heading.textContent, () => {
      heading.scrollIntoView();
      heading.focus();
    });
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
