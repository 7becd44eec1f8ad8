// One job: its progress while it runs, and then its result.
import { box, bullets, el, fill, folded } from "./dom.js";
import { isActive, jobActions, stateBadge } from "./job-state.js";
import { poll } from "./poll.js";
import { progressPanel } from "./progress.js";
import { projectionForm } from "./projection-form.js";
import { resultView } from "./result.js";
import { constant, get, jobPath } from "./service.js";
import { duration, jobTitle, moment, stockName } from "./words.js";

const WATCH_MILLIS = 250;
// A longer one is a description, which the report gives.
const LONGEST_NAME = 80;

export async function jobPage(id, firstTab, firstQuery, signal) {
  let job = await get(jobPath(id));
  // A damaged job must still be shown, so that it can be deleted.
  const stored = await get(jobPath(id, "job")).catch(() => ({}));
  if (firstTab === "rerun" && stored.runs) return projectionAgain(stored);
  const projectable = job.model in (await constant("v1/procedures")).models;
  const [badge, facts] = [el("span", { role: "status" }), el("p.help")];
  const [actions, trouble, refusal, body] = [el("div.actions"), el("div"), el("div"), el("div")];
  const progress = progressPanel(stored.sampler);
  let [tab, query] = [firstTab, firstQuery];
  let [state, result] = [null, null];

  function after(deed) {
    if (deed === "delete") location.hash = "#/jobs";
    else wake();
  }

  function showState() {
    state = job.state;
    const took = job.started_at && job.finished_at && `took ${duration(job.started_at, job.finished_at)}`;
    const name = stockName(stored);
    facts.textContent = [name.length <= LONGEST_NAME && name, `submitted ${moment(job.submitted_at)}`, took]
      .filter(Boolean)
      .join(" · ");
    const focused = actions.contains(document.activeElement);
    fill(badge, stateBadge(job));
    fill(actions, jobActions(job, after, refusal));
    if (focused) actions.firstChild.focus();
    const hasDraws = job.kind === "fit" && job.progress?.stage === "sampling" && job.progress.done > 0;
    result = state === "succeeded" || (!isActive(job) && hasDraws) ? resultView(job, stored, projectable) : null;
    fill(body, isActive(job) ? progress.node : [ending(job, hasDraws), advice(job, stored), result?.node]);
    result?.open(tab, query);
  }

  async function refresh() {
    if (state) job = await get(jobPath(id));
    if (job.state !== state) showState();
    if (isActive(job)) progress.show(job);
    return isActive(job) ? WATCH_MILLIS : null;
  }

  function follow([page, other, nextTab], nextQuery) {
    if (page !== "jobs" || other !== id || nextTab === "rerun") return false;
    [tab, query] = [nextTab, nextQuery];
    result?.open(tab, query);
    return true;
  }

  const wake = poll(refresh, trouble, signal);
  const heading = el("header.titled", el("div", el("div.named", el("h1", jobTitle(job)), badge), facts), actions);
  const node = el("div", heading, sources(job, stored), trouble, refusal, notices(job.notices), body);
  return { title: jobTitle(job), node, follow };
}

async function projectionAgain(stored) {
  const run = await get(jobPath(stored.runs[0]));
  const title = "Rerun with changes";
  return { title, node: el("div", el("h1", title), sources({}, stored), await projectionForm(run.model, stored)) };
}

function sources({ parent }, { runs = [] }) {
  const link = (id, text) => [el("a", { href: `#/jobs/${encodeURIComponent(id)}` }, text), " "];
  const fits = runs.map((run, i) => link(run, runs.length > 1 ? `Fit ${i + 1}` : "The fit that it projects"));
  return (parent || runs.length > 0) && el("p", parent && link(parent, "The comparison that it is a part of"), fits);
}

// Open, since they say how the files were understood and what was left out.
function notices(all) {
  return all.length > 0 && el("div.notices", folded("How the input was read", true, bullets(all)));
}

function ending({ state, error }, hasDraws) {
  const kept = hasDraws ? " What follows rests on the draws that it had made." : "";
  if (state === "failed") return box("bad", "The job failed", el("p.verbatim", error + kept));
  return state === "cancelled" && box("plain", "The job was cancelled", `Resume goes on from where it stopped.${kept}`);
}

// The report's own advice is in the words of the command line.
function advice({ converged }, { sampler }) {
  if (converged !== false || !sampler?.target_ess) return null;
  const limit = sampler.draws ? "Draws" : sampler.max_seconds && "Time limit";
  const cure = limit
    ? `clear “${limit}” under Sampling. It then goes on until the chains converge.`
    : "make the change that the report advises. Its settings are under Priors and Sampling.";
  return box("plain", "", `To mend this, choose “Rerun with changes” and ${cure}`);
}
