// Fields that take several numbers. A comma also writes decimals and thousands, so a doubtful one is not guessed at.
import { el } from "./dom.js";

const TIGHT_COMMA = /(?<=([\d.]*\d)),(?=(\d[\d.]*))/g;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

// 0.1,0.3 has its decimal points, and 100,200 is how the command line writes a list.
function separates(left, right) {
  return [/\./, /^[1-9]\d{2,}$/].some((form) => form.test(left) && form.test(right));
}

/** Why the text cannot be run as a list, or undefined. */
export function commaFault(text) {
  const [, left, right] = [...text.matchAll(TIGHT_COMMA)].find(([, left, right]) => !separates(left, right)) ?? [];
  if (!left) return undefined;
  return (
    `“${left},${right}” may be one number or two. Write one number with a decimal point and nothing between its ` +
    "thousands, as 0.2 or 1500. In a list, put a space after each comma."
  );
}

/** A list that the service has accepted, as it would be typed. */
export function spaced(list) {
  return list.replace(/^\[(.*)\]$/, "$1").replace(/,\s*/g, ", ");
}

/** A line that says how the input's list is read, as it is typed. */
export function listEcho(input, unit) {
  const node = el("p.echo", { role: "status" });
  function show() {
    const items = input.value.split(",").map((item) => item.trim());
    const isList = items.length > 1 && items.every((item) => NUMBER.test(item)) && !commaFault(input.value);
    const values = items.map((item) => (unit ? `${item}\u00a0${unit}` : item));
    node.textContent = isList ? `${items.length} values to try: ${new Intl.ListFormat("en-GB").format(values)}.` : "";
  }
  input.addEventListener("input", show);
  show();
  return node;
}
