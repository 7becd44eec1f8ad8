// What was typed in a form for a new job, for each model, kept until the browser's tab is closed.
import { parse } from "./service.js";

const PREFIX = "shoal-draft:";

/** The key is the id of the job that the form reruns, or "". Gives {model, byModel, link, isStarted}, or null. */
export function keptDrafts(key) {
  return parse(sessionStorage.getItem(PREFIX + key) ?? "null");
}

/** False if they are too large to keep. Older ones must not then come back in their place. */
export function keepDrafts(key, drafts) {
  try {
    sessionStorage.setItem(PREFIX + key, JSON.stringify(drafts));
    return true;
  } catch {
    forgetDrafts(key);
    return false;
  }
}

export function forgetDrafts(key) {
  sessionStorage.removeItem(PREFIX + key);
}

/** A draft with the value that a piece of advice gives to one of its fields, such as "sampler.warmup". */
export function advised(draft, field, value) {
  const [, key, inner] = field.match(/^([^.]*)\.?(.*)$/);
  if (!inner) return { ...draft, [key]: value === "true" || (value !== "false" && value) };
  // These would stop the run before the new target, or were chosen for another sampler.
  const outdated = {
    "sampler.target_ess": ["draws"],
    "sampler.algorithm": ["target_accept", "warmup", "thin"],
  }[field];
  const kept = Object.entries(draft[key] ?? {}).filter(([name]) => !outdated?.includes?.(name));
  return { ...draft, [key]: { ...Object.fromEntries(kept), [inner]: value } };
}
