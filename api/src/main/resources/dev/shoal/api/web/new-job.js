// The page for a new job. Its form starts from a draft, which is a job document: a link's, or an earlier job's.
import { bugsForm } from "./bugs-form.js";
import { box, button, el, fill } from "./dom.js";
import { announce, field, selectInput, textInput } from "./fields.js";
import { jobForm } from "./job-form.js";
import { kindForm } from "./kind-form.js";
import { samplerForm } from "./sampler-form.js";
import { scenarioForm } from "./scenario-form.js";
import { constant, get, jobPath, withQuery } from "./service.js";
import { tablesForm } from "./tables-form.js";
import { sentence, stockName } from "./words.js";

const FIRST_MODEL = "surplus-production";
const BUGS = { id: "bugs", kind: "fit", title: "Your own model in the BUGS language, as written for JAGS or WinBUGS" };

/** The last form, so that its files and texts survive a look at another page. */
let kept = null;

export async function newJob(query) {
  const [earlier, linked] = [query.get("from"), query.get("job")];
  if (kept && !earlier && (!linked || linked === kept.link)) return kept;
  const draft = earlier ? await get(jobPath(earlier, "job")) : linkedDraft(linked);
  const view = await page(draft, earlier);
  if (!earlier) kept = view;
  return view;
}

function linkedDraft(text) {
  if (!text) return { model: FIRST_MODEL, data: {} };
  try {
    const draft = JSON.parse(text);
    return { ...draft, model: String(draft.model ?? FIRST_MODEL) };
  } catch {
    throw new Error("The link is not whole. Check that all of it was copied.");
  }
}

async function page(draft, earlier) {
  const listed = (await constant("v1/models")).models;
  const models = [...listed.filter(({ id }) => id !== BUGS.id), BUGS];
  const choices = models.map(({ id, title }) => [id, `${id}: ${title}`]);
  const model = selectInput(choices, draft.model);
  const [about, steps, files] = [el("div.help"), el("div"), new Map()];
  let sections = [];

  async function build(from) {
    const details = from.model === BUGS.id ? BUGS : await constant(`v1/models/${encodeURIComponent(from.model)}`);
    const examples = details === BUGS ? {} : (await constant(`v1/models/${details.id}/tables`)).tables;
    if (model.value !== from.model) return;
    const data = details === BUGS ? bugsForm(from) : tablesForm(details, examples, from, files);
    const kind = kindForm(details, from, details === BUGS);
    const settings = details !== BUGS && scenarioForm(details, from, data, kind);
    const [name, sampler] = [nameField(from, data), samplerForm(from, kind)];
    sections = [kind, data, name, settings, sampler].filter(Boolean);
    about.textContent = `${sentence(details.title)} ${details.source ? `Source: ${details.source}.` : ""}`;
    fill(
      steps,
      step(details === BUGS ? "Its text and data" : "Data", data.node, name.node),
      details.kind === "fit" && step("What to do", kind.node),
      step("Settings", settings?.node, sampler.node),
    );
    announce(steps);
  }

  function read() {
    const request = { job: { model: model.value }, parts: [], faults: [] };
    sections.forEach((section) => section.write(request));
    return request;
  }

  await build(draft);
  const form = await jobForm("Start the job", read, step("Model", field({ label: "Model" }, model), about), steps);
  const title = earlier ? "Rerun with changes" : "New job";
  const view = { title, node: el("div", heading(title, earlier), form), link: null };
  model.addEventListener("change", () => {
    const { data, stock } = read().job;
    build({ model: model.value, data: data && {}, stock }).catch((refusal) => {
      sections = [];
      fill(steps, box("bad", "", refusal.message));
    });
  });
  if (!earlier) form.addEventListener("input", () => keepInAddress(view, read().job));
  return view;
}

// The address holds all that was chosen and typed, but for the files.
function keepInAddress(view, job) {
  view.link = JSON.stringify(job);
  const isShown = view.node.isConnected && !location.hash.startsWith("#/jobs");
  if (isShown) history.replaceState(null, "", withQuery("#/new", { job: view.link }));
}

function heading(title, earlier) {
  const afresh = () => {
    history.replaceState(null, "", "#/new");
    location.reload();
  };
  const lead = earlier
    ? ["This is ", el("a", { href: `#/jobs/${earlier}` }, "an earlier job"), ", with its tables, settings and seed."]
    : "Fit a stock assessment to your own tables, or try one on an example. Only the model and the data are needed.";
  return el("header", el("div.titled", el("h1", title), button("Clear the form", afresh, ".link")), el("p.lead", lead));
}

function step(title, ...content) {
  return el("section.step", el("h2", title), content);
}

function nameField(draft, data) {
  const input = textInput(stockName(draft), "", { spellcheck: null });
  const help = "Optional. It heads the report, and tells this job from others.";
  const node = field({ label: "Name of the stock", help, place: "stock" }, input);
  node.hidden = !data.isOwn();
  data.node.addEventListener("input", () => {
    node.hidden = !data.isOwn();
    // The example's name and credit must not stay on other tables.
    if (data.isReplaced() && data.exampleName && input.value.startsWith(data.exampleName)) input.value = "";
  });
  return { node, write: ({ job }) => (job.stock = (data.isOwn() && input.value.trim()) || undefined) };
}
