// What every form for a job shares: its button, its faults and its curl command.
import { commandBox, submitCommand } from "./curl.js";
import { el, fill } from "./dom.js";
import { clearFaults, showFaults } from "./faults.js";
import { Refusal, constant, submit } from "./service.js";

/**
 * `read` gives the form as a request: the `job`, its `parts` (each a {name, file}), and the `faults` that only the page
 * can see. The service finds all the others.
 */
export async function jobForm(label, read, ...content) {
  const guarded = (await constant("health")).token_required;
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

  function refresh() {
    const { job, parts } = read();
    command.show(submitCommand(job, parts, guarded));
  }

  async function send(event) {
    event.preventDefault();
    if (start.ariaDisabled) return;
    start.ariaDisabled = "true";
    waiting.textContent = "Checking the job…";
    clearFaults(form);
    fill(overview);
    try {
      const { job, parts, faults } = read();
      if (faults.length) throw new Refusal(0, "", faults);
      location.hash = `#/jobs/${(await submit(job, parts)).id}`;
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      showFaults(form, refusal.faults, overview);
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
