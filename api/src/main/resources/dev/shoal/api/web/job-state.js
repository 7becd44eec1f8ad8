// A job's state in a word, and what can be done to it.
import { ask, box, button, el, fill } from "./dom.js";
import { content, jobPath } from "./service.js";
import { jobTitle } from "./words.js";

const WITHOUT_FORM = ["eval", "reproduce"];

export const isActive = (job) => job.state === "queued" || job.state === "running";

/** A sign and a word, so that the colour is never needed. */
export function stateBadge(job) {
  const samples = ["fit", "retro"].includes(job.kind);
  const short = job.kind === "tune" || job.kind === "project" ? "Has a warning" : "Not converged";
  const [tone, sign, word] = {
    queued: ["plain", "…", "Queued"],
    running: ["busy", "▸", "Running"],
    succeeded: job.converged === false ? ["bad", "!", short] : ["good", "✓", samples ? "Converged" : "Done"],
    failed: ["bad", "✕", "Failed"],
    cancelled: ["plain", "■", "Cancelled"],
  }[job.state];
  return el(`span.badge.${tone}`, el("span", { "aria-hidden": "true" }, sign), word);
}

/** The buttons for a job as it stands. `after` hears of each deed that is done, and `trouble` shows a refusal. */
export function jobActions(job, after, trouble) {
  const act = (deed, route, method) => async () => {
    fill(trouble);
    if (deed === "delete" && !(await confirmDeletion(job))) return;
    try {
      await content(jobPath(job.id, route), { method });
      after(deed);
    } catch (refusal) {
      fill(trouble, box("bad", "", refusal.message));
    }
  };
  const projects = job.kind === "project" || job.kind === "tune";
  const again = projects ? `#/jobs/${job.id}/rerun` : `#/new?from=${job.id}`;
  return [
    isActive(job) && button("Cancel", act("cancel", "cancel", "POST")),
    ["cancelled", "failed"].includes(job.state) && button("Resume", act("resume", "resume", "POST")),
    !WITHOUT_FORM.includes(job.kind) && el("a.button", { href: again }, "Rerun with changes"),
    button("Delete", act("delete", "", "DELETE")),
  ];
}

function confirmDeletion(job) {
  return ask(
    "Delete this job?",
    el("p", `“${jobTitle(job)}” will be removed for everyone, with its draws and its report. This cannot be undone.`),
    el("div.actions", el("button", { value: "" }, "Keep it"), el("button.danger", { value: "yes" }, "Delete it")),
  );
}
