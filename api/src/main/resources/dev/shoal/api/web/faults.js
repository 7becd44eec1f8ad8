// Puts each fault of a refused job beside its table or field, and lists them all by the button.
import { box, bullets, button, el, fill, newId } from "./dom.js";
import { inPageWords } from "./pick-words.js";
import { count } from "./words.js";

const MOST_IN_ONE_PLACE = 20;
// As in "the limit of 32 MB (--max-body-mb)", which is for whoever starts the service.
const FLAG = / \(--[a-z-]+\)/g;
const CONTROL = "input:not([type=file]), select, textarea";

/** Those in a form, or in one of its places. */
export function clearFaults(holder) {
  holder.querySelectorAll(".faults").forEach((list) => list.remove());
  for (const control of holder.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-errormessage");
  }
}

/** Marks the faults of a job that has not been sent, and leaves the focus where it is. */
export function foretellFaults(form, faults) {
  form.querySelectorAll(".foretold").forEach((list) => list.remove());
  for (const [holder, own] of d3.group(faults, (fault) => holderOf(form, fault))) {
    if (holder && !holder.querySelector(".faults")) holder.append(el("div.foretold", bullets(few(own))));
  }
}

/** Moves the focus to the first fault. */
export function showFaults(form, faults, overview) {
  const byHolder = d3.group(faults, (fault) => holderOf(form, fault));
  const loose = byHolder.get(undefined) ?? [];
  byHolder.delete(undefined);
  const links = [...byHolder].map(([holder, own]) => {
    mark(holder, own);
    const name = holder.querySelector(":scope > summary, label, legend").textContent;
    return button(`${name}: ${count(own.length, "fault")}`, () => visit(holder), ".link");
  });
  fill(overview, box("bad", "The job was not started", bullets([...few(loose), ...links])));
  const [first] = byHolder.keys();
  if (first && !loose.length) visit(first);
  else overview.scrollIntoView({ block: "center" });
}

function holderOf(form, { field, table, file }) {
  const holders = [...form.querySelectorAll("[data-place]")].filter((holder) => !holder.closest("[hidden]"));
  // A procedure's parameter may be named without its procedure.
  const plain = (place) => place.replace(/^parameters\.[^.]+\./, "parameters.");
  const at = (place) =>
    holders.find(({ dataset }) => dataset.place === place) ??
    holders.find(({ dataset }) => plain(dataset.place) === place);
  // An element's fault may belong to its whole vector, and one in a part of a field to that field.
  const wider = field ? [field, field.replace(/\[[^[]*$/, ""), field.replace(/^tables\./, "data.")] : [];
  const byFile = file && holders.find((holder) => holder.dataset.file === file);
  return [table && `data.${table}`, ...wider].filter(Boolean).map(at).find(Boolean) ?? (byFile || undefined);
}

/** The first of them, each with its place. */
export function few(faults) {
  const more = faults.length - MOST_IN_ONE_PLACE;
  return [...faults.slice(0, MOST_IN_ONE_PLACE).map(describe), ...(more > 0 ? [`And ${more} more.`] : [])];
}

function describe({ message, file, row, column }) {
  const place = [file, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(", ");
  return el("span", place && el("b", `${place}: `), inPageWords(message.replace(FLAG, "")));
}

function mark(holder, faults) {
  const list = el("div.faults", { id: newId(), role: "alert" }, bullets(few(faults)));
  holder.querySelector(".foretold")?.remove();
  holder.append(list);
  holder.querySelector(CONTROL)?.setAttribute("aria-invalid", "true");
  holder.querySelector(CONTROL)?.setAttribute("aria-errormessage", list.id);
  unfold(holder);
}

function unfold(holder) {
  for (let fold = holder.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

/** Brings a job's field into view, with the focus. */
export function reveal(form, field) {
  const holder = holderOf(form, { field });
  if (!holder) return;
  unfold(holder);
  visit(holder);
}

function visit(holder) {
  holder.scrollIntoView({ block: "center" });
  const control =
    holder.querySelector("input:checked") ?? [...holder.querySelectorAll(CONTROL)].find((each) => each.offsetParent);
  control?.focus({ preventScroll: true });
  const line = holder.querySelector(".faults")?.textContent.match(/\bLine (\d+)/)?.[1];
  if (line && control instanceof HTMLTextAreaElement) selectLine(control, Number(line));
}

// A text area does not number its lines.
function selectLine(area, number) {
  const lines = area.value.split("\n");
  const start = d3.sum(lines.slice(0, number - 1), (line) => line.length + 1);
  area.setSelectionRange(start, start + (lines[number - 1]?.length ?? 0));
  area.scrollTop = (area.scrollHeight * number) / lines.length - area.clientHeight / 2;
}
