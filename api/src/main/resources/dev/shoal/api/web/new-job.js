// The page for a new job. Its form starts from a draft, which is a job document: a link's, an earlier job's, or the
// one that was last typed here.
import { box, button, el, fill } from "./dom.js";
import { advised, forgetDrafts, keepDrafts, keptDrafts } from "./drafts.js";
import { earlierJob } from "./earlier-job.js";
import { reveal } from "./faults.js";
import { announce, field, selectInput } from "./fields.js";
import { jobForm } from "./job-form.js";
import { BUGS, modelForm, step } from "./model-form.js";
import { constant, parse, withQuery } from "./service.js";
import { sentence } from "./words.js";

const FIRST_MODEL = "surplus-production";

/** The forms that were opened, so that their files survive a look at another page. */
const views = new Map();

export async function newJob(query) {
  const [from, linked, advice] = [query.get("from") ?? "", query.get("job"), query.get("field")];
  const kept = views.get(from)?.drafts ?? keptDrafts(from);
  // Back and a reload return to an entry of the history that this form has marked. A link makes a new entry.
  const isFresh = from ? advice || kept?.isStarted : linked && linked !== kept?.link;
  const isWanted = history.state?.isForm || !isFresh;
  if (isWanted && views.has(from)) return shown(views.get(from));
  const earlier = from ? await earlierJob(from) : null;
  const drafts = (isWanted && kept) || firstDrafts(earlier?.draft ?? linkedDraft(linked), query, !from && kept);
  const view = await page(from, drafts, earlier);
  views.set(from, view);
  if (advice) setTimeout(() => reveal(view.node, advice));
  return shown(view);
}

// Once it is in the page, it writes itself into the address.
function shown(view) {
  view.address = location.hash;
  setTimeout(view.keep);
  return view;
}

function linkedDraft(text) {
  if (!text) return { model: FIRST_MODEL, data: {} };
  try {
    const draft = parse(text);
    return { ...draft, model: String(draft.model ?? FIRST_MODEL) };
  } catch {
    throw new Error("The link is not whole. Check that all of it was copied.");
  }
}

// A link holds no BUGS text, so the one that was typed here stays.
function firstDrafts(given, query, kept) {
  const draft =
    query.has("field") && query.has("value") ? advised(given, query.get("field"), query.get("value")) : given;
  const { source, data, inits } = (draft.model === BUGS.id && kept?.byModel?.[BUGS.id]) || {};
  return { model: draft.model, byModel: { ...kept?.byModel, [draft.model]: { source, data, inits, ...draft } } };
}

async function page(from, drafts, earlier) {
  const listed = (await constant("v1/models")).models;
  const choices = [...listed.filter(({ id }) => id !== BUGS.id), BUGS].map(({ id, title }) => [id, `${id}: ${title}`]);
  const model = selectInput(choices, drafts.model);
  const [about, steps, unkept] = [el("div.help"), el("div"), el("div")];
  const forms = new Map();
  let [current, changing] = [null, null];

  async function open(id) {
    const isExample = current && current.details !== BUGS && !current.read().job.data;
    const draft = drafts.byModel[id] ?? { model: id, data: isExample ? undefined : {} };
    const form = forms.get(id) ?? (await modelForm(draft, earlier?.draft.model === id ? earlier : null));
    forms.set(id, form);
    if (model.value !== id) return;
    current = form;
    const { title, source } = form.details;
    about.textContent = `${sentence(title)} ${source ? `Source: ${source}.` : ""}`;
    fill(steps, form.node);
    announce(steps);
  }

  function read() {
    const request = current.read();
    if (current.details.id !== model.value) request.faults.push({ message: "The model's form has not been loaded." });
    return { ...request, pending: changing ?? request.pending };
  }

  // The address holds all that was chosen and typed, but for the files and a BUGS model's texts.
  function keep() {
    if (views.get(from) !== view) return;
    const { job, kept } = current.read();
    Object.assign(drafts, { model: job.model, link: JSON.stringify(job) });
    drafts.byModel[job.model] = { ...job, ...kept };
    const tooLarge = "This is more than the browser can keep, so a reload would clear the form.";
    fill(unkept, !keepDrafts(from, drafts) && box("caution", "", tooLarge));
    if (location.hash !== view.address) return;
    const address = withQuery("#/new", from ? { from } : { job: drafts.link });
    // Browsers ration changes to the history, and a choice of files changes nothing in the address.
    if (history.state?.isForm && address === location.hash) return;
    history.replaceState({ isForm: true }, "", address);
    view.address = location.hash;
  }

  await open(drafts.model);
  const first = step("Model", field({ label: "Model" }, model), about);
  const form = await jobForm("Start the job", read, first, steps, unkept);
  model.addEventListener("change", () => {
    const turn = (changing = open(model.value)
      .catch((refusal) => fill(steps, box("bad", "", refusal.message)))
      .finally(() => changing === turn && (changing = null)));
  });
  form.addEventListener("input", ({ isTrusted }) => {
    drafts.isStarted &&= !isTrusted;
    keep();
  });
  form.addEventListener("started", () => {
    drafts.isStarted = true;
    keep();
  });
  const title = from ? "Rerun with changes" : "New job";
  const view = { title, node: el("div", heading(title, from), form), drafts, keep, address: null };
  return view;
}

function heading(title, from) {
  const afresh = () => {
    forgetDrafts(from);
    history.replaceState(null, "", withQuery("#/new", { from }));
    location.reload();
  };
  const lead = from
    ? ["This is ", el("a", { href: `#/jobs/${from}` }, "an earlier job"), ", with its tables, settings and seed."]
    : "Fit a stock assessment to your own tables, or try one on an example. Only the model and the data are needed.";
  const reset = button(from ? "Undo my changes" : "Clear the form", afresh, ".link");
  return el("header", el("div.titled", el("h1", title), reset), el("p.lead", lead));
}
