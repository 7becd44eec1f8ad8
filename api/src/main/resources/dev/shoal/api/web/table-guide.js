// What a table should look like: its declared columns, and the example stock's own.
import { button, el, save, scrolling } from "./dom.js";
import { sentence } from "./words.js";

const ROWS_SHOWN = 4;

export function tableGuide({ name, rule, columns }, example) {
  const described = columns.map((column) =>
    el("tr", el("td", el("code", column.name)), el("td", column.description), el("td", column.rule)),
  );
  const head = el(
    "tr",
    ["Column", "Holds", "Takes"].map((title) => el("th", title)),
  );
  return el(
    "details.minor",
    el("summary", "What it should look like"),
    el("p", sentence(rule)),
    scrolling(`The columns of ${name}`, el("table", el("thead", head), el("tbody", described))),
    example && sample(name, example),
  );
}

function sample(name, csv) {
  const lines = csv.trim().split(/\r?\n/);
  const shown = [...lines.slice(0, ROWS_SHOWN + 1), ...(lines.length > ROWS_SHOWN + 1 ? ["…"] : [])];
  return [
    el("pre", shown.join("\n")),
    button(`Download the example's ${name}.csv`, () => save(`${name}.csv`, csv), ".link"),
  ];
}
