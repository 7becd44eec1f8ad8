// One job: its progress while it runs, and then its result. Others may resume or delete it, so it is always watched.
import { box, bullets, el, fill, folded } from "./dom.js";
import { jobActions } from "./job-actions.js";
import { isActive, isProjection, jobLink, stateBadge, statusUnlessGone } from "./job-state.js";
import { inPageWords } from "./pick-words.js";
import { poll } from "./poll.js";
import { progressPanel } from "./progress.js";
import { projectionAgain } from "./projection-again.js";
import { resultView } from "./result.js";
import { constant, get, jobPath } from "./service.js";
import { briefStockName, duration, jobTitle, moment } from "./words.js";

const [BUSY_MILLIS, IDLE_MILLIS] = [250, 3000];
const RESUMPTIONS = {
  continue: "Resume goes on from where it stopped.",
  restart: "It has nothing to go on from. “Start again” runs it from the beginning.",
};

export async function jobPage(id, firstTab, firstQuery, signal) {
  let job = await get(jobPath(id));
  if (firstTab === "rerun" && isProjection(job)) return projectionAgain(job, firstQuery);
  let stored = await storedJob(id);
  const projectable = job.model in (await constant("v1/procedures")).models;
  const { max_draws: maxDraws } = await constant("health");
  const [badge, facts] = [el("span", { role: "status" }), el("p.help")];
  const [trouble, refusal, body] = [el("div"), el("div"), el("div")];
  const actions = jobActions((deleted) => (deleted ? (location.hash = "#/jobs") : wake()), refusal);
  const origin = sources(job, stored);
  let [tab, query] = [firstTab, firstQuery];
  let [shown, progress, result] = [null, null, null];

  function showState() {
    const took = job.started_at && job.finished_at && `took ${duration(job.started_at, job.finished_at)}`;
    facts.textContent = [briefStockName(job), `submitted ${moment(job.submitted_at)}`, took]
      .filter(Boolean)
      .join(" · ");
    fill(badge, stateBadge(job));
    const hasDraws = job.kind === "fit" && job.progress?.stage === "sampling" && job.progress.done > 0;
    const hasResult = job.state === "succeeded" || (!isActive(job) && hasDraws);
    result = hasResult ? resultView(job, stored, projectable, actions.advice(stored.sampler?.chains, maxDraws)) : null;
    progress = isActive(job) ? progressPanel(stored.sampler) : null;
    fill(body, progress?.node, ending(job, hasDraws), result?.node);
    result?.open(tab, query);
  }

  function showDeleted() {
    result = null;
    fill(badge, stateBadge({ state: "deleted" }));
    const back = el("a", { href: "#/jobs" }, "See the other jobs.");
    fill(node, heading, box("caution", "This job has been deleted", "Its results are gone. ", back));
    actions.node.remove();
  }

  async function refresh() {
    if (actions.isBusy()) return BUSY_MILLIS;
    if (shown) job = await statusUnlessGone(id);
    if (!job) {
      showDeleted();
      return null;
    }
    // A job may be resumed and end again between two looks, and resuming may change its sampler's settings.
    const now = [job.state, job.finished_at, job.resume].join();
    if (shown && now !== shown) stored = await storedJob(id);
    actions.show(job);
    if (now !== shown) showState();
    shown = now;
    progress?.show(job);
    await origin.refresh();
    return isActive(job) ? BUSY_MILLIS : IDLE_MILLIS;
  }

  function follow([page, other, nextTab], nextQuery) {
    if (page !== "jobs" || other !== id || nextTab === "rerun") return false;
    [tab, query] = [nextTab, nextQuery];
    result?.open(tab, query);
    return true;
  }

  const title = jobTitle(job);
  const heading = el("header.titled", el("div", el("div.named", el("h1", title), badge), facts), actions.node);
  const node = el("div", heading, origin.node, trouble, refusal, notices(job.notices), body);
  const wake = poll(refresh, trouble, signal);
  return { title, node, follow };
}

// A damaged job must still be shown, so that it can be deleted.
function storedJob(id) {
  return get(jobPath(id, "job")).catch((refusal) => {
    if (refusal.status === 0 || refusal.status === 401) throw refusal;
    return {};
  });
}

// The jobs that this one comes from. `refresh` looks whether its fits still exist.
function sources({ id, parent }, { runs = [] }) {
  const node = el("div", parent && el("p", jobLink(parent, "The comparison that it is a part of")));
  const name = (i) => (runs.length > 1 ? `Fit ${i + 1}` : "The fit that it projects");
  const links = new Map(runs.map((run, i) => [run, el("span", jobLink(run, name(i)), " ")]));
  if (runs.length) node.append(el("p", [...links.values()]));
  async function refresh() {
    for (const [run, link] of links) {
      if (await statusUnlessGone(run)) continue;
      links.delete(run);
      link.remove();
      const elsewhere = el("a", { href: `#/jobs/${id}/rerun` }, "Use these settings on another fit");
      node.append(box("caution", "", `${name(runs.indexOf(run))} has been deleted. `, elsewhere, "."));
    }
  }
  return { node, refresh };
}

// Open, since they say how the files were understood and what was left out.
function notices(all) {
  return all.length > 0 && el("div.notices", folded("How the input was read", true, bullets(all.map(inPageWords))));
}

function ending({ state, error, resume, parent }, hasDraws) {
  const impossible = parent ? "It can be resumed only with its comparison." : "It cannot be resumed.";
  const next = el(
    "p",
    RESUMPTIONS[resume] ?? impossible,
    hasDraws && " What follows rests on the draws that it had made.",
  );
  if (state === "failed") return box("bad", "The job failed", el("p.verbatim", error), next);
  return state === "cancelled" && box("plain", "The job was cancelled", next);
}
