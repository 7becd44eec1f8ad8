// What can be done to a job. The job's status says whether it can be resumed, and how.
import { ask, box, bullets, button, el, fill } from "./dom.js";
import { settlingButtons } from "./double-click.js";
import { isActive, isProjection, statusUnlessGone } from "./job-state.js";
import { Refusal, content, jobPath, withQuery } from "./service.js";
import { jobName, jobTitle } from "./words.js";

const WITHOUT_FORM = ["eval", "reproduce"];
const RESUME_LABELS = { continue: "Resume", restart: "Start again" };
const DRAWS = "sampler.draws";
// The fields of a job that the route to resume it can change, with that route's keys.
const RESUME_KEYS = { "sampler.target_ess": "target_ess", [DRAWS]: "draws" };

/**
 * `show` takes the job's latest status, and `advice` gives what its report needs to make buttons of its advice. `after`
 * is called when a deed has ended, with whether the job was deleted, and `trouble` shows a refusal.
 */
export function jobActions(after, trouble) {
  const node = el("div.actions");
  const showButtons = settlingButtons(node);
  let [job, busy] = [null, false];

  async function act(deed) {
    if (busy) return;
    busy = true;
    fill(trouble);
    let deleted = false;
    try {
      deleted = (await deed()) === true;
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      fill(trouble, box("bad", "", refusal.message)).scrollIntoView({ block: "nearest" });
    } finally {
      busy = false;
    }
    after(deleted);
  }

  const post = (route, options) => act(() => content(jobPath(job.id, route), { method: "POST", ...options }));

  function show(status) {
    job = status;
    const resume = ["cancelled", "failed"].includes(job.state) && RESUME_LABELS[job.resume];
    const buttons = [
      isActive(job) && button("Cancel", () => post("cancel")),
      resume && button(resume, () => post("resume")),
      hasForm(job) && el("a.button", { href: rerunAddress(job) }, "Rerun with changes"),
      !job.parent && button("Delete", () => act(() => deleteIfConfirmed(job.id))),
    ];
    showButtons(buttons.filter(Boolean));
  }

  function offers({ action, field, value }, chains, maxDraws) {
    if (action === "rerun") return hasForm(job);
    // The draws are those of one chain, and an ESS needs at least as many in all.
    const isAllowed = field in RESUME_KEYS && value != null && value * (field === DRAWS ? chains : 1) <= maxDraws;
    return action === "resume" && job.resume === "continue" && (!field || isAllowed);
  }

  function onAdvice({ action, field, value }) {
    if (action === "rerun") location.hash = rerunAddress(job, { field, value: String(value ?? "") });
    else post("resume", field && json({ [RESUME_KEYS[field]]: Number(value) }));
  }

  const advice = (chains, maxDraws) => ({ offers: (each) => offers(each, chains, maxDraws), onAdvice });
  return { node, show, isBusy: () => busy, advice };
}

const hasForm = (job) => !WITHOUT_FORM.includes(job.kind);
const json = (body) => ({ headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

function rerunAddress(job, change = {}) {
  return isProjection(job) ? `#/jobs/${job.id}/rerun` : withQuery("#/new", { from: job.id, ...change });
}

// The status is asked for afresh, since a colleague may have started a projection a moment ago.
async function deleteIfConfirmed(id) {
  const job = await statusUnlessGone(id);
  if (!job) return true;
  const waiting = (await Promise.all((job.dependents ?? []).map(statusUnlessGone))).filter(Boolean);
  const confirmed = await ask(
    "Delete this job?",
    el("p", `“${jobName(job)}” will be removed for everyone, with its results and its report. This cannot be undone.`),
    waiting.length > 0 &&
      box(
        "caution",
        "These jobs use this fit, and have not finished",
        bullets(waiting.map((each) => `${jobTitle(each)} (${each.state})`)),
        el("p", "They keep what they need and will finish, but cannot be run on this fit again."),
      ),
    el("div.actions", el("button", { value: "" }, "Keep it"), el("button.danger", { value: "yes" }, "Delete it")),
  );
  if (!confirmed) return false;
  await content(jobPath(id), { method: "DELETE" }).catch((refusal) => {
    if (refusal.status !== 404) throw refusal;
  });
  return true;
}
