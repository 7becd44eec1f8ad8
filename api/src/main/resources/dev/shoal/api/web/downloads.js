// Downloads. Each is fetched and then saved, since a plain link can neither bear the token nor show a refusal.
import { commandBox, downloadCommand } from "./curl.js";
import { box, button, el, fill, save } from "./dom.js";
import { checkbox, choiceGroup, field, selectInput, textInput } from "./fields.js";
import { constant, content, jobPath } from "./service.js";

const FORMATS = [
  { value: "csv", label: "CSV", help: "One table, for a spreadsheet or R.", file: "draws.csv" },
  { value: "parquet", label: "Parquet", help: "The same in binary, for DuckDB or Arrow.", file: "draws.parquet" },
  { value: "json", label: "JSON", help: "An array of chains, iterations and variables.", file: "draws.json" },
  { value: "stan-csv", label: "Stan CSV", help: "A file for each chain, for rstan.", file: "stan-csv.zip" },
  { value: "coda", label: "CODA", help: "As BUGS and JAGS write, for R's coda.", file: "coda.zip" },
  { value: "psv", label: "PSV", help: "ADMB's binary draws.", file: "draws.psv" },
  { value: "omp", label: "Operating model", help: "A sample for your own simulator.", file: "omp-input.json" },
  { value: "flquant", label: "FLQuant", help: "A sample as tables for FLR.", file: "flquant.zip" },
];

export function fileName({ id, model, kind }, name, fit) {
  return [model ?? kind, id.slice(-8), fit, name]
    .filter(Boolean)
    .join("-")
    .replace(/[^\w.-]/g, "_");
}

// `target` gives the path and the file's name, as they are at the click.
function downloadButton(label, target, style) {
  const told = el("div", { role: "status" });
  const start = button(label, download, style);
  async function download() {
    if (start.ariaDisabled) return;
    const [path, name] = target();
    start.ariaDisabled = "true";
    fill(told, el("p.help", "Fetching…"));
    try {
      save(name, await content(path));
      fill(told);
    } catch (refusal) {
      fill(told, box("bad", "", refusal.message));
    } finally {
      start.ariaDisabled = null;
    }
  }
  return el("div.download", start, told);
}

export function reportButton(job) {
  return downloadButton(
    "Download the report",
    () => [jobPath(job.id, "report"), fileName(job, "report.html")],
    ".primary",
  );
}

export async function downloadsTab(job, fits, hasDraws) {
  const fit = selectInput(fits.map((name) => [name, name]));
  const document = (label, route, name, help, ofFit) => {
    const scenario = () => (ofFit ? fit.value : "");
    const target = () => [jobPath(job.id, route, { scenario: scenario() }), fileName(job, name, scenario())];
    return el("div", downloadButton(label, target), el("p.help", help));
  };
  const whole = [
    document("Report (HTML)", "report", "report.html", "The one file to hand in. It opens offline, and prints well."),
    document("Result (JSON)", "summary", "summary.json", "Every number, for a script."),
    document("Job (JSON)", "job", "job.json", "Its input, settings and seed, to repeat it."),
  ];
  const single = [
    fits.length > 0 && document("This fit's report (HTML)", "report", "report.html", "With all its figures.", true),
    hasDraws &&
      document("Model checks (JSON)", "checks", "checks.json", "Residuals, tests and cross-validation.", true),
  ];
  const draws = hasDraws && drawsForm(job, fit, (await constant("health")).token_required);
  const documents = fits.length
    ? [el("div.columns", whole), el("h2", "One fit"), el("div.columns", field({ label: "Fit" }, fit), single)]
    : el("div.columns", whole, single);
  return { node: el("div", el("h2", "Documents"), documents, draws) };
}

function drawsForm(job, fit, guarded) {
  const formats = choiceGroup("Format", "radio", FORMATS, ["csv"]);
  const format = () => FORMATS.find(({ value }) => value === formats.values()[0]);
  const [variables, thin, n] = [textInput("", "the usual ones"), textInput("", "1"), textInput("", "1000")];
  const allow = checkbox("Allow a fit that has not converged");
  const isSample = () => ["omp", "flquant"].includes(format().value);
  const choices = [
    [
      field({ label: "Variables", help: "Names, with commas between them." }, variables),
      () => format().value !== "omp",
    ],
    [field({ label: "Thinning", help: "Keeps one draw in this many." }, thin), () => !isSample()],
    [field({ label: "Draws", help: "The size of the sample." }, n), isSample],
    [allow.node, () => isSample() && !job.converged],
  ];
  const command = commandBox("For bash or zsh. It suits a very large download better than a browser does.");

  function target() {
    const value = (input) =>
      !input.closest("[hidden]:not(.tab)") && (input === allow.input ? input.checked : input.value.trim());
    const chosen = {
      variables: value(variables),
      thin: value(thin),
      n: value(n),
      allow_unconverged: value(allow.input),
    };
    const path = jobPath(job.id, "draws", { format: format().value, scenario: fit.value, ...chosen });
    return [path, fileName(job, format().file, fit.value)];
  }

  function show() {
    choices.forEach(([node, applies]) => (node.hidden = !applies()));
    command.show(downloadCommand(...target(), guarded));
  }

  fit.addEventListener("input", show);
  show();
  const grid = el(
    "div.columns",
    choices.map(([node]) => node),
  );
  const start = downloadButton("Download the draws", target, ".primary");
  return el("div", { oninput: show }, el("h2", "Draws"), formats.node, grid, start, command.node);
}
