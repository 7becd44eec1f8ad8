// The steps of a new job that belong to one model. Nothing that is chosen in them reaches another model's.
import { bugsForm } from "./bugs-form.js";
import { box, button, el } from "./dom.js";
import { foretellFaults } from "./faults.js";
import { announce, field, textInput } from "./fields.js";
import { fittedSummary } from "./fitted-summary.js";
import { kindForm } from "./kind-form.js";
import { previewer } from "./preview.js";
import { samplerForm } from "./sampler-form.js";
import { scenarioForm } from "./scenario-form.js";
import { constant } from "./service.js";
import { tablesForm } from "./tables-form.js";
import { stockName } from "./words.js";

export const BUGS = {
  id: "bugs",
  kind: "fit",
  title: "Your own model in the BUGS language, as written for JAGS or WinBUGS",
};

export function step(title, ...content) {
  return el("section.step", el("h2", title), content);
}

/**
 * `read` gives the form as a request for `jobForm`. Its `kept` is laid over the job to make a draft from which this
 * form can be built again. `earlier` is what `earlierJob` gave, if the form reruns a job of this model.
 */
export async function modelForm(draft, earlier) {
  const isBugs = draft.model === BUGS.id;
  const details = isBugs ? BUGS : await constant(`v1/models/${encodeURIComponent(draft.model)}`);
  const examples = isBugs ? {} : (await constant(`v1/models/${details.id}/tables`)).tables;
  const data = isBugs ? bugsForm(draft) : tablesForm(details, examples, draft, earlier?.texts ?? draft.data ?? {});
  const kind = kindForm(details, draft, isBugs);
  const settings = !isBugs && scenarioForm(details, draft, data, kind, earlier?.carried ?? {});
  const [name, sampler] = [nameField(draft, data, earlier?.draft.stock), samplerForm(draft, kind)];
  const summary = !isBugs && fittedSummary(details, examples, data.chosen);
  const node = el(
    "div",
    step(isBugs ? "Its text and data" : "Data", data.node, name.node),
    details.kind === "fit" && step("What to do", kind.node),
    step("Settings", settings.node, sampler.node),
    summary && step(details.kind === "fit" ? "What will be fitted" : "What will be used", summary.node),
  );

  function written() {
    const request = { job: { model: details.id }, parts: [], faults: [], kept: {} };
    [kind, data, name, settings, sampler].filter(Boolean).forEach((section) => section.write(request));
    return request;
  }

  const pending = isBugs ? () => null : followWithPreview(node, written, summary, [data, settings]);
  function read() {
    const request = written();
    return { ...request, pending: request.pending ?? pending() };
  }
  return { node, details, read };
}

function followWithPreview(node, read, summary, learners) {
  const previews = previewer(answered);
  let shown = [null];

  function answered(preview, refusal) {
    // A table that has yet to be chosen is no fault of its file.
    const lacking = read().faults.map(({ table }) => table);
    const errors = preview?.errors.filter(({ table }) => !table || !lacking.includes(table)) ?? [];
    const again = button(refusal?.status === 401 ? "Give the token" : "Try again", () => follow(true), ".link");
    shown = [preview && { ...preview, errors }, refusal && box("caution", "", el("p", refusal.message, " ", again))];
    learners.forEach((learner) => learner.learn(preview ?? { tables: [], scenarios: [], errors }));
    announce(node);
    // What was learnt may have mended the request, and then its faults are out of date.
    if (previews.pending()) summary.show((shown = [null])[0]);
    else foretellFaults(node, errors);
  }

  let files;
  function follow(again) {
    const request = read();
    previews.follow(request, again === true);
    // What was read of other files must not stand beside the names of these.
    const [before, now] = [files, (files = request.parts.map(({ file }) => file))];
    const isSame = before?.length === now.length && now.every((file, i) => file === before[i]);
    if (!isSame) shown = [null];
    if (previews.pending()) foretellFaults(node, []);
    summary.node.ariaBusy = Boolean(previews.pending() || request.pending);
    summary.show(...shown);
  }

  node.addEventListener("input", follow);
  follow();
  return previews.pending;
}

function nameField(draft, data, earlierName) {
  const input = textInput(stockName(draft), "", { spellcheck: null });
  const help = "Optional. It heads the report, and tells this job from others.";
  const node = field({ label: "Name of the stock", help, place: "stock" }, input);
  node.hidden = !data.isOwn();
  const doubt = el("p.read");
  input.after(doubt);
  function check() {
    const isCarried = data.isAnotherStock?.() && input.value && input.value === earlierName;
    doubt.textContent = isCarried ? "This is the earlier job's name. Change it for another stock." : "";
  }
  input.addEventListener("input", check);
  data.node.addEventListener("input", () => {
    node.hidden = !data.isOwn();
    // The example's name and credit must not stay on other tables.
    if (data.isReplaced() && data.exampleName && input.value.startsWith(data.exampleName)) input.value = "";
    check();
  });
  function write({ job, kept }) {
    kept.stock = input.value.trim() || undefined;
    job.stock = data.isOwn() ? kept.stock : undefined;
  }
  return { node, write };
}
