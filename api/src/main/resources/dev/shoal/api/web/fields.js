// Labelled controls. A `place` is where the value goes in a job, such as "options.sigma_r": its faults are shown there.
import { el, fill, newId } from "./dom.js";

export function field({ label, help, place, code }, control) {
  control.id = newId();
  const note = el("p.help", { id: newId() }, help);
  control.setAttribute("aria-describedby", note.id);
  const name = el("label", { for: control.id }, code ? el("code", label) : label);
  return el("div.field", { "data-place": place }, name, control, note);
}

export function textInput(value, placeholder, attributes = {}) {
  const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  return el("input", { type: "text", value: asText(value), placeholder, ...plain, ...attributes });
}

export function asText(value) {
  return Array.isArray(value) ? JSON.stringify(value) : String(value ?? "");
}

/** The choices are pairs of value and label. A value that is not among them is added, for the service to judge. */
export function setChoices(select, choices, value) {
  const all = value && !choices.some(([each]) => each === value) ? [...choices, [value, value]] : choices;
  return fill(
    select,
    all.map(([each, label]) => el("option", { value: each, selected: each === value }, label)),
  );
}

export function selectInput(choices, value) {
  return setChoices(el("select"), choices, value);
}

/** Radio buttons or checkboxes, each a {value, label, help}. */
export function choiceGroup(legend, type, choices, chosen, place) {
  const name = newId();
  const inputs = choices.map(({ value }) => el("input", { type, name, value, checked: chosen.includes(value) }));
  const labels = choices.map(({ label, help }, i) =>
    el("label.choice", inputs[i], el("span", el("b", label), help && el("span.help", help))),
  );
  return {
    node: el("fieldset", { "data-place": place }, el("legend", legend), el("div.choices", labels)),
    values: () => inputs.filter((input) => input.checked).map((input) => input.value),
  };
}

export function checkbox(label, checked, place) {
  const input = el("input", { type: "checkbox", checked: Boolean(checked) });
  return { input, node: el("div", { "data-place": place }, el("label.check", input, label)) };
}

/** Text that is no number is sent as it is, so that the service names the fault. Blank is undefined. */
export function numberOf(input) {
  const text = input.value.trim();
  if (/^-?[1-9]\d{15,}$/.test(text)) return JSON.rawJSON?.(text) ?? text;
  const plain = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  return plain ? Number(text) : text || undefined;
}

/** A field for each [key, label, default, help]. `read` gives the numbers that were typed, by key. */
export function numberFields(specs, given, prefix = "") {
  const inputs = specs.map(([key, , usual]) => textInput(given?.[key], usual, { inputmode: "decimal" }));
  return {
    nodes: specs.map(([key, label, , help], i) => field({ label, help, place: prefix + key }, inputs[i])),
    read: () => Object.fromEntries(specs.map(([key], i) => [key, numberOf(inputs[i])])),
  };
}

/** An object without its blank values, or undefined if none is left. */
export function filled(object) {
  const entries = Object.entries(object).filter(([, value]) => value !== undefined && value !== "");
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** Names between commas. Those inside brackets, as in n[2006,1], do not separate. */
export function names(text) {
  return text
    .split(/,(?![^[]*\])/)
    .map((name) => name.trim())
    .filter(Boolean);
}

/** Tells the form that something has changed without a key or a click in one of its controls. */
export function announce(node) {
  node.dispatchEvent(new Event("input", { bubbles: true }));
}
