// An earlier job as the start of a new one. A stored job spells out every default; a rerun keeps only what was set.
import { CVS } from "./chosen-tables.js";
import { writtenFile } from "./files.js";
import { previewOf } from "./preview.js";
import { constant, get, jobPath } from "./service.js";
import { base } from "./words.js";

/**
 * Gives its `draft`, its tables as `texts`, and the settings that are `carried`: `one` for a job with one scenario, or
 * `several` by name. Each has `options`, `priors`, and the places of those that are `borrowed` from its stock.
 */
export async function earlierJob(id) {
  const job = await get(jobPath(id, "job"));
  if (job.model === "bugs" || !job.data) return { draft: job, texts: {}, carried: {} };
  const { model, data, scenario, scenarios } = job;
  const details = await constant(`v1/models/${encodeURIComponent(model)}`);
  const main = details.scenarios.find(({ name }) => name === details.main_scenario);
  const [built, example] = await Promise.all([
    previewOf({ model, data, scenario, scenarios }),
    Object.keys(main.priors).length > 0 && previewOf({ model }),
  ]);
  const settingsOf = (stored) => {
    const { parameters = [] } = built.scenarios.find(({ name }) => name === (stored.name ?? null)) ?? {};
    const set = {
      options: setOptions(details, stored.options ?? {}),
      priors: setPriors(parameters, stored.priors ?? {}),
    };
    const isBundled = details.scenarios.some(({ name }) => name === stored.name);
    return { ...set, borrowed: borrowed(details, set, isBundled && main, example.scenarios?.[0]?.parameters ?? []) };
  };
  const one = scenarios ? undefined : settingsOf(scenario ?? job);
  const several = new Map(scenarios?.map((each) => [each.name, settingsOf(each)]));
  const draft = {
    ...job,
    data: {},
    options: one?.options,
    priors: one?.priors,
    scenario: scenario?.name ? { name: scenario.name } : undefined,
    scenarios: [...several].map(([name, { options, priors }]) => ({ name, options, priors })),
  };
  return { draft, texts: data, carried: { one, several } };
}

// An empty list is written as none, since a blank field would mean the default.
function setOptions(details, options) {
  const usual = (name) => details.options.find((option) => option.name === name)?.default_value;
  const set = Object.entries(options).filter(([name, value]) => value !== usual(name));
  return Object.fromEntries(set.map(([name, value]) => [name, value || "none"]));
}

// One prior on all the elements of a vector was set for the vector, and so holds for another stock's elements too.
function setPriors(parameters, priors) {
  const usual = new Map(parameters.map(({ name, default_prior }) => [name, default_prior]));
  const vectors = d3.group(usual.keys(), base);
  function placed([name, prior]) {
    const elements = vectors.get(base(name)) ?? [];
    return [elements.length > 1 && elements.every((each) => priors[each] === prior) ? base(name) : name, prior];
  }
  return Object.fromEntries(
    Object.entries(priors)
      .filter(([name, prior]) => prior !== usual.get(name))
      .map(placed),
  );
}

// What the example stock brings unasked, and an option that names some rows, which the model settles if it is not set.
function borrowed(details, { options, priors }, main, examples) {
  const isLabel = (name) => details.options.some((option) => option.name === name && option.type === "text");
  const isSame = (a, b) => a === b || Number(a) === Number(b);
  const isExamples = (name) =>
    examples.some((each) => [each.name, base(each.name)].includes(name) && each.prior === priors[name]);
  return [
    ...Object.keys(options)
      .filter((name) => isLabel(name) || (main && isSame(main.options[name], options[name])))
      .map((name) => `options.${name}`),
    ...Object.keys(priors)
      .filter((name) => main && isExamples(name))
      .map((name) => `priors.${name}`),
  ];
}

/** Its tables as files for `ChosenTables`. An index's CVs are a file of their own, so that either can be replaced. */
export function earlierFiles(tables, texts) {
  const has = (table) => tables.some(({ name }) => name === table);
  return Object.entries(texts)
    .filter(([table, text]) => has(table) && typeof text === "string")
    .flatMap(([table, text]) => {
      // A stored table has no quotes, and no comma in a cell.
      const lines = text
        .trimEnd()
        .split("\n")
        .map((line) => line.split(","));
      const whole = earlierFile(table, lines, text);
      const cv = lines[0].indexOf("cv");
      const withCvs = lines.filter((cells) => cells[cv]);
      if (!has(table + CVS) || texts[table + CVS] || withCvs.length < 2) return [whole];
      const only = (rows, wanted) => rows.map((cells) => cells.filter((_, i) => wanted(lines[0][i])));
      const ownColumns = tables.find(({ name }) => name === table + CVS).columns.map(({ name }) => name);
      const bare = only(lines, (name) => name !== "cv");
      const cvs = only(withCvs, (name) => ownColumns.includes(name));
      return [{ ...earlierFile(table, bare), withCvs: whole.blob }, earlierFile(table + CVS, cvs)];
    });
}

function earlierFile(table, [header, ...rows], text = [header, ...rows].map((cells) => `${cells}\n`).join("")) {
  const label = table.endsWith(CVS) ? "The earlier job's CVs" : `The earlier job's ${table}`;
  return { name: label, label, earlier: table, blob: writtenFile(label, text), sheets: [{ header, rows }] };
}
