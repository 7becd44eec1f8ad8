// What will be fitted: each table's source, and its years and series as the service reads them.
import { CVS } from "./chosen-tables.js";
import { box, bullets, el, fill, scrolling } from "./dom.js";
import { few } from "./faults.js";
import { choiceCautions } from "./file-list.js";
import { hasSheet, sheetFor } from "./file-guess.js";
import { inPageWords, picksInWords } from "./pick-words.js";
import { count } from "./words.js";

const TITLES = ["Table", "From", "Years", "Holds"];
const SERIES_SHOWN = 30;

function span({ from, to }, spell = String) {
  return from === to ? spell(from) : `${spell(from)} to ${spell(to)}`;
}

function holding({ rows, values, cvs }) {
  const range =
    values && `from ${span(values, (value) => Number(value.toPrecision(4)))}`.replace(/^from (?=\S+$)/, "of ");
  const amount = values ? `${count(rows, "value")} ${range}` : count(rows, "row");
  return cvs ? `${amount}, ${cvs < rows ? `${cvs} ` : ""}with CVs` : amount;
}

/** A table as it was read, in one line. */
export function extentInWords(extent) {
  const names = extent.series?.map(({ name }) => name);
  const parts = [extent.years && span(extent.years), names ? `series ${names.join(", ")}` : holding(extent)];
  return `Read as ${parts.filter(Boolean).join(": ")}.`;
}

function seriesLines({ series, ...whole }, canHaveCvs) {
  if (!series) return holding(whole);
  const line = (one) =>
    el(
      "div",
      el("b", one.name),
      one.years && `, ${span(one.years)}`,
      `: ${holding(one)}`,
      canHaveCvs && !one.cvs && ", with no CVs",
    );
  const more = series.length - SERIES_SHOWN;
  return [series.slice(0, SERIES_SHOWN).map(line), more > 0 && `And ${more} more.`];
}

export function fittedSummary(details, examples, chosen) {
  const node = el("div.fitted");

  function source(table) {
    const { file, picks, lack } = chosen.slot(table) ?? {};
    if (!file) return lack ?? (!chosen.isOwn && examples[table] ? "The example stock" : null);
    const sheet = hasSheet(file, table) && `, sheet ${sheetFor(file, table).name}`;
    return [file.label, sheet, el("div.help", picksInWords(picks))];
  }

  function row({ name, optional, columns }, preview) {
    if (optional && !source(name)) return null;
    const extent = source(name) && preview?.tables.find((table) => table.name === name);
    const isFaulty = preview?.errors.some(({ table }) => table === name);
    const unread = isFaulty ? "It has faults." : name.endsWith(CVS) && `The CVs of ${name.slice(0, -CVS.length)}`;
    const canHaveCvs = columns.some((column) => column.name === "cv") && !preview?.errors.some(({ table }) => table);
    return el(
      "tr",
      el("td", el("code", name)),
      el("td", source(name) ?? "No file yet"),
      el("td.found", extent?.years && span(extent.years)),
      el("td.found", extent ? seriesLines(extent, canHaveCvs) : unread),
    );
  }

  /** The preview is null until the service has answered. `note` says why it has not. */
  function show(preview, note) {
    const head = el(
      "tr",
      TITLES.map((title) => el("th", title)),
    );
    const rows = details.tables.map((table) => row(table, preview));
    const { errors = [], notices = [] } = preview ?? {};
    fill(
      node,
      scrolling("The tables that will be fitted", el("table", el("thead", head), el("tbody", rows))),
      choiceCautions(chosen),
      note,
      errors.length > 0 && box("caution", "To be mended before it can start", bullets(few(errors))),
      notices.length > 0 && box("plain", "Notes on how it is read", bullets(notices.map(inPageWords))),
    );
  }
  return { node, show };
}
