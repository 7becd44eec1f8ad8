// A job's state, and its word.
import { el } from "./dom.js";
import { get, jobPath } from "./service.js";

export const isActive = (job) => job.state === "queued" || job.state === "running";
export const isProjection = (job) => job.kind === "project" || job.kind === "tune";

export const jobLink = (id, text) => el("a", { href: `#/jobs/${encodeURIComponent(id)}` }, text);

/** Null if the job has been deleted. */
export function statusUnlessGone(id) {
  return get(jobPath(id)).catch((refusal) => {
    if (refusal.status === 404) return null;
    throw refusal;
  });
}

/** A sign and a word, so that the colour is never needed. */
export function stateBadge(job) {
  const samples = ["fit", "retro"].includes(job.kind);
  const short = isProjection(job) ? "Has a warning" : "Not converged";
  // A search may end well where there is no estimate, so only its report's verdict can call it good.
  const done = samples ? ["good", "✓", "Converged"] : ["plain", "●", "Done"];
  const [tone, sign, word] = {
    queued: ["plain", "…", "Queued"],
    running: ["busy", "▸", "Running"],
    succeeded: job.converged === false ? ["bad", "!", short] : done,
    failed: ["bad", "✕", "Failed"],
    cancelled: ["plain", "■", "Cancelled"],
    deleted: ["plain", "✕", "Deleted"],
  }[job.state];
  return el(`span.badge.${tone}`, el("span", { "aria-hidden": "true" }, sign), word);
}
