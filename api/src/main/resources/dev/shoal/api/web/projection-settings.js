// The fields for the parameters of a procedure, and for the options of a projection.
import { el } from "./dom.js";
import { field, textInput } from "./fields.js";
import { commaFault, listEcho } from "./number-list.js";
import { sentence } from "./words.js";

const UNITS = { t: "tonnes", kt: "thousand tonnes" };

export const unitInWords = (unit) => (unit in UNITS ? `${UNITS[unit]} (${unit})` : unit);

/**
 * A field for each spec, which starts from `given`. There a procedure's parameter may be named alone, or as
 * procedure.name. `unit` is that of the fit's catches, and `lists` tells whether a field takes several values.
 */
export function settingFields(specs, given, { unit, procedure, lists }) {
  const qualified = (name) => (procedure ? `${procedure}.${name}` : name);
  const rows = specs.map((spec) =>
    settingRow(spec, given.get(qualified(spec.name)) ?? given.get(spec.name), qualified(spec.name), unit, lists),
  );
  const values = (some, key) => Object.fromEntries(some.map((row) => [key(row.name), row.input.value.trim()]));
  const enabled = () => rows.filter(({ input }) => !input.disabled);
  return {
    node: el(
      "div.columns",
      rows.map(({ node }) => node),
    ),
    /** Whether a value of that name has a field here, when these procedures are chosen. */
    shows: (key, chosen) =>
      rows.some(({ name }) => key === qualified(name) || (key === name && chosen.includes(procedure))),
    faults: () => enabled().flatMap((row) => row.faults()),
    omit: (tuned) => rows.forEach(({ name, input }) => (input.disabled = name === tuned)),
    read: (qualify) => values(enabled(), qualify ? qualified : (name) => name),
    typed: () => values(rows, qualified),
  };
}

function settingRow({ name, description, accepts, by_default, is_mass }, value, key, massUnit, lists) {
  const unit = is_mass ? massUnit : "";
  const input = textInput(value, by_default ?? "needed");
  const help = [sentence(description), unit && `In ${unitInWords(unit)}.`, sentence(accepts)].filter(Boolean).join(" ");
  const place = `parameters.${key}`;
  const node = field({ label: name, help, place, code: true }, input);
  if (lists) input.after(listEcho(input, unit));
  if (unit) {
    const measured = el("div.measured");
    input.replaceWith(measured);
    measured.append(input, el("span", { "aria-hidden": "true" }, unit));
  }
  function faults() {
    const lacking = by_default === null && !input.value.trim();
    const message = lacking ? "Give a value." : lists && commaFault(input.value);
    return message ? [{ field: place, message }] : [];
  }
  return { name, input, node, faults };
}
