// The page that runs a projection's settings again, on its own fit or on another.
import { box, el, fill } from "./dom.js";
import { field, selectInput } from "./fields.js";
import { jobLink, statusUnlessGone } from "./job-state.js";
import { spaced } from "./number-list.js";
import { keepSettings, keptProjectionForm, keptSettings } from "./projection-draft.js";
import { unitInWords } from "./projection-settings.js";
import { constant, get, jobPath, withQuery } from "./service.js";
import { jobName, moment } from "./words.js";

const TITLE = "Rerun with changes";
const MOST_JOBS = 1000;
const OWN = "own";

/** The query may name another `fit`. */
export async function projectionAgain(job, query) {
  const [stored, { units }] = await Promise.all([get(jobPath(job.id, "job")), constant("v1/procedures")]);
  const own = await Promise.all(stored.runs.map(statusUnlessGone));
  const isGone = own.includes(null);
  const fits = new Map(isGone ? [] : [[OWN, pooled(own, stored)]]);
  for (const fit of await projectableFits(units)) {
    if (own.length > 1 || fit.id !== own[0]?.id) fits.set(fit.id, pooled([fit]));
  }
  const earlierUnit = units[job.model ?? own.find(Boolean)?.model] ?? (await resultUnit(job));
  const key = `${job.id}/rerun`;
  const settings = asTyped(stored);

  const choices = [...fits].map(([id, { name }]) => [id, id === OWN ? `The same: ${name}` : name]);
  const first = [query.get("fit"), OWN].find((id) => fits.has(id));
  const choice = selectInput(first ? choices : [["", "Choose a fit"], ...choices], first);
  const holder = el("div");

  async function show() {
    const [id, fit] = [choice.value, fits.get(choice.value)];
    // Leave to use one unconverged fit is not leave to use another.
    const start = id === OWN ? settings : { ...settings, allow_unconverged: false };
    const form = fit && (await keptProjectionForm(key, fit, start, "Go back to the earlier job's settings"));
    if (choice.value === id) fill(holder, fit && unitCaution(earlierUnit, units[fit.model]), form);
  }

  choice.addEventListener("change", () => {
    const typed = keptSettings(key);
    if (typed) keepSettings(key, { ...typed, allow_unconverged: false });
    history.replaceState(null, "", withQuery(`#/jobs/${key}`, { fit: choice.value !== OWN && choice.value }));
    show();
  });
  await show();

  const node = el(
    "div",
    el("h1", TITLE),
    el("p.lead", "These are the settings of ", jobLink(job.id, "an earlier job"), ", with its seed."),
    isGone && box("caution", "", "The fit that it projected has been deleted. Choose another for these settings."),
    fits.size
      ? field({ label: "Fit", help: "The finished fits that can be projected, newest first." }, choice)
      : el("p", "No finished fit can be projected. ", el("a", { href: "#/new" }, "Start one.")),
    holder,
  );
  return { title: TITLE, node };
}

function pooled(fits, { weights, scenarios } = {}) {
  const [first] = fits;
  return {
    name: fits.length > 1 ? `${fits.length} fits, pooled` : `${jobName(first)} · ${moment(first.submitted_at)}`,
    model: first.model,
    converged: fits.every(({ converged }) => converged !== false),
    source: { runs: fits.map(({ id }) => id), weights, scenarios },
  };
}

// A comparison has draws if its parts are fits.
async function projectableFits(units) {
  const { jobs } = await get(withQuery("v1/jobs", { state: "succeeded", limit: MOST_JOBS }));
  const sampled = new Set(jobs.filter(({ kind }) => kind === "fit").map(({ parent }) => parent));
  return jobs.filter(
    ({ id, kind, model }) => model in units && (kind === "fit" || (kind === "compare" && sampled.has(id))),
  );
}

async function resultUnit(job) {
  return job.state === "succeeded" ? (await get(jobPath(job.id, "summary"))).unit : undefined;
}

function asTyped(stored) {
  const parameters = Object.entries(stored.parameters ?? {});
  const isList = (text) => /^[-+\d\s.,:[\]e]+$/i.test(text);
  return {
    ...stored,
    parameters: Object.fromEntries(parameters.map(([name, text]) => [name, isList(text) ? spaced(text) : text])),
  };
}

function unitCaution(earlier, unit) {
  if (earlier === unit) return null;
  const contrast = earlier ? `, and the earlier one's were in ${unitInWords(earlier)}` : "";
  const text = `This fit's catches are in ${unitInWords(unit)}${contrast}. No value below has been converted.`;
  return box("caution", "Check the unit", text);
}
