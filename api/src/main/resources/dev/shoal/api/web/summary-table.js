// Every variable of a result in a table that can be searched.
import { box, button, el, fill, save, scrolling } from "./dom.js";
import { fileName } from "./downloads.js";
import { field, selectInput, textInput } from "./fields.js";
import { constant, get, jobPath, withQuery } from "./service.js";
import { base, count, figure, fixed } from "./words.js";

const ROWS_AT_FIRST = 300;
const COLUMNS = [
  ["value", "Estimate", figure],
  ["standard_error", "Standard error", figure],
  ["q50", "Median", figure],
  ["q5", "5%", figure],
  ["q95", "95%", figure],
  ["mean", "Mean", figure],
  ["sd", "SD", figure],
  ["rhat", "R-hat", (value) => fixed(value, 3)],
  ["ess_bulk", "Bulk ESS", (value) => fixed(value, 0)],
  ["ess_tail", "Tail ESS", (value) => fixed(value, 0)],
];

function rowsOf({ variables, parameters, derived, estimates, standard_errors, bootstrap = [] }) {
  const resampled = new Map(bootstrap.map((row) => [row.variable, row]));
  const row = ([variable, value]) => ({
    variable,
    value,
    ...(standard_errors && { standard_error: standard_errors[variable] ?? null }),
    ...resampled.get(variable),
  });
  return variables ?? Object.entries({ ...parameters, ...derived, ...estimates }).map(row);
}

async function meaningsOf(model) {
  if (model === "bugs") return new Map();
  const { parameters, outputs } = await constant(`v1/models/${model}`);
  const meaning = ({ name, description, unit }) => [base(name), unit ? `${description} (${unit})` : description];
  return new Map([...parameters, ...outputs].map(meaning));
}

export async function summaryTab(job, fits, query) {
  const search = textInput(query.get("search"), "a name, a year or a word", { type: "search" });
  const fit = selectInput(
    fits.map((name) => [name, name]),
    query.get("fit"),
  );
  const [warning, found, table, more] = [el("div"), el("p.help", { role: "status" }), el("table.summary"), el("div")];
  const meanings = await meaningsOf(job.model ?? job.kind);
  const meaning = (row) => meanings.get(base(row.variable)) ?? "";
  let [rows, columns, matches] = [[], [], []];

  async function load() {
    const summary = await get(jobPath(job.id, "summary", { scenario: fit.value }));
    rows = rowsOf(summary);
    columns = COLUMNS.filter(([key]) => rows.some((row) => key in row));
    fill(warning, summary.converged === false && box("bad", "Not converged", "Do not rely on these numbers."));
    show();
  }

  function show(most = ROWS_AT_FIRST) {
    const words = search.value.toLowerCase().split(/\s+/);
    matches = rows.filter((row) =>
      words.every((word) => `${row.variable} ${meaning(row)}`.toLowerCase().includes(word)),
    );
    const line = (row, i) => {
      const repeated = i > 0 && base(row.variable) === base(matches[i - 1].variable);
      const numbers = columns.map(([key, , format]) => el("td.numeric", format(row[key])));
      return el(
        "tr",
        el("th", { scope: "row" }, el("code", row.variable)),
        numbers,
        el("td.help", !repeated && meaning(row)),
      );
    };
    const titles = columns.map(([, title]) => el("th.numeric", title));
    const head = el("tr", el("th", "Variable"), titles, meanings.size > 0 ? el("th", "Meaning") : el("td"));
    fill(table, el("thead", head), el("tbody", matches.slice(0, most).map(line)));
    found.textContent = `${matches.length} of ${count(rows.length, "variable")}`;
    fill(more, matches.length > most && button(`Show all ${matches.length}`, () => show(Infinity)));
  }

  function keepInAddress() {
    history.replaceState(null, "", withQuery(`#/jobs/${job.id}/summary`, { search: search.value, fit: fit.value }));
  }

  search.addEventListener("input", () => show());
  fit.addEventListener("input", () => load().catch((refusal) => fill(table, el("caption", refusal.message))));
  await load();
  const download = button("Download these rows (CSV)", () =>
    save(fileName(job, "summary.csv", fit.value), csv(matches, columns)),
  );
  const which = fits.length > 0 && field({ label: "Fit" }, fit);
  const controls = el("div.controls", { oninput: keepInAddress }, field({ label: "Search" }, search), which, download);
  return { node: el("div", warning, controls, found, scrolling("Summary", table), more) };
}

// A name starts with a letter, so a spreadsheet takes none for a formula. The mark tells it that the text is UTF-8.
function csv(rows, columns) {
  const keys = columns.map(([key]) => key);
  const lines = rows.map((row) => [`"${row.variable.replaceAll('"', '""')}"`, ...keys.map((key) => row[key])]);
  return `\ufeff${[["variable", ...keys], ...lines].map((cells) => `${cells.join(",")}\n`).join("")}`;
}
