// Following what changes. Polling, since a browser has only six connections to a host for all its tabs to share.
import { box, button, fill } from "./dom.js";

const RETRY_MILLIS = 2000;

/**
 * Runs a step again and again until the signal. The step gives the milliseconds to wait, or null to wait to be woken.
 * A failure is shown in `trouble`, and if it may pass the step is tried again. Otherwise a button does that.
 *
 * @returns the function that wakes it
 */
export function poll(step, trouble, signal) {
  let timer;
  let turn = Promise.resolve();
  async function run() {
    clearTimeout(timer);
    if (signal.aborted) return;
    let wait;
    try {
      wait = await step();
      fill(trouble);
    } catch (refusal) {
      if (refusal.status === undefined) throw refusal;
      const passes = refusal.status === 0 || refusal.status === 429 || refusal.status >= 502;
      const text = refusal.message + (passes ? " This page keeps trying." : "");
      if (trouble.textContent !== text) fill(trouble, box("bad", "", text), !passes && button("Try again", wake));
      wait = passes ? RETRY_MILLIS : null;
    }
    if (wait !== null) timer = setTimeout(wake, wait);
  }
  function wake() {
    turn = turn.then(run);
  }
  // A browser slows the timers of a tab that is out of sight.
  document.addEventListener("visibilitychange", () => document.hidden || wake(), { signal });
  wake();
  return wake;
}
