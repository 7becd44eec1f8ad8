// A projection's form that keeps what was typed until the browser's tab is closed.
import { button, el, fill } from "./dom.js";
import { projectionForm } from "./projection-form.js";
import { parse } from "./service.js";

const PREFIX = "shoal-projection:";

/**
 * The form starts from what was last typed under the key, or else from the `settings`.
 *
 * @param fit what is projected, as `projectionForm` takes it
 */
export async function keptProjectionForm(key, fit, settings, resetLabel) {
  const node = el("div");
  const told = el("p.help", "These are the settings that you last typed here. ", button(resetLabel, reset, ".link"));

  async function build() {
    const typed = keptSettings(key);
    const form = await projectionForm(fit, typed ?? settings, (now) => keepSettings(key, now));
    fill(node, typed && told, form);
  }

  function reset() {
    sessionStorage.removeItem(PREFIX + key);
    build();
  }

  await build();
  return node;
}

export function keptSettings(key) {
  return parse(sessionStorage.getItem(PREFIX + key) ?? "null");
}

export function keepSettings(key, settings) {
  try {
    sessionStorage.setItem(PREFIX + key, JSON.stringify(settings));
  } catch {
    // The storage is full. The form still works, and an older draft must not come back in its place.
    sessionStorage.removeItem(PREFIX + key);
  }
}
