// What every form for a job shares: its button, its faults and its curl command.
import { commandBox, submitCommand } from "./curl.js";
import { box, el, fill } from "./dom.js";
import { clearFaults, showFaults } from "./faults.js";
import { Refusal, constant } from "./service.js";
import { NoAnswer, submit } from "./submit.js";

/**
 * `read` gives the form as a request: the `job`, its `parts` (each a {name, file}), and the `faults` that only the page
 * can see. The service finds all the others. While the request may still change by itself, `pending` is a promise.
 * The form's event "started" tells that the service has the job.
 */
export async function jobForm(label, read, ...content) {
  const health = await constant("health");
  const command = commandBox("For bash or zsh, in the folder that holds any files that it names.");
  const overview = el("div");
  const start = el("button.primary", label);
  const waiting = el("span.help", { role: "status" });
  const form = el(
    "form",
    { novalidate: true },
    content,
    overview,
    el("div.actions.start", start, waiting),
    command.node,
  );

  let started = null;

  function refresh() {
    const { job, parts } = read();
    command.show(submitCommand(job, parts, health.token_required));
  }

  async function send(event) {
    event.preventDefault();
    // The form stays in view until its job's page is ready.
    if (start.ariaDisabled || location.hash === started) return;
    start.ariaDisabled = "true";
    waiting.textContent = "Checking the job…";
    clearFaults(form);
    fill(overview);
    try {
      while (read().pending) await read().pending;
      const { job, parts, faults } = read();
      if (faults.length) throw new Refusal(0, "", faults);
      started = `#/jobs/${(await submit(job, parts)).id}`;
      form.dispatchEvent(new Event("started"));
      location.hash = started;
    } catch (refusal) {
      if (refusal instanceof NoAnswer) fill(overview, inDoubt(refusal, label));
      else if (refusal instanceof Refusal) showFaults(form, refusal.faults, overview);
      else throw refusal;
    } finally {
      start.ariaDisabled = null;
      waiting.textContent = "";
    }
  }

  form.addEventListener("submit", send);
  form.addEventListener("input", ({ target }) => {
    const changed = target.closest("[data-place]");
    if (changed) clearFaults(changed);
    refresh();
  });
  form.addEventListener("change", refresh);
  refresh();
  return form;
}

function inDoubt({ message }, label) {
  const cure = `Press "${label}" again. If the service has the job already, that opens it and starts no other.`;
  return box("bad", "It is not known whether the job has started", el("p", message), el("p", cure));
}
