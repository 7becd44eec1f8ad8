// The files that the user has given, and what each is used for.
import { box, button, el, fill } from "./dom.js";
import { announce } from "./fields.js";
import { sheetFor } from "./file-guess.js";
import { moment } from "./words.js";

/** What the form has decided unasked, and the user may not expect. */
export function choiceCautions(chosen) {
  const namesake = ([table, { file, displaced }]) =>
    box(
      "caution",
      `Two files are named ${file.name}, and the later one is used as ${table}`,
      `It is listed as ${file.label}. If ${displaced.label} holds that table, choose it beside ${table}.`,
    );
  const strange = (table) =>
    box(
      "caution",
      "The earlier job's CVs are left out",
      `Your files seem to be of another stock. To use those CVs all the same, choose them beside ${table}.`,
    );
  return [chosen.displacedNamesakes().map(namesake), chosen.leftOut().map(strange)];
}

/** `refocus` is called when the button that had the focus has gone. */
export function fileList(chosen, tables, refocus) {
  const node = el("div", { "data-files": true });
  let shown;

  function item(file) {
    function remove() {
      chosen.remove(file);
      announce(node);
      refocus();
    }
    const uses = chosen.uses(file);
    return el(
      "li",
      el("b", file.label),
      el("span", uses.length ? `as ${uses.join(", ")}` : "not used"),
      el("span.help", `${file.blob.size.toLocaleString()} bytes, saved ${moment(file.blob.lastModified)}`),
      Object.assign(button("Remove", remove, ".link"), { ariaLabel: `Remove ${file.label}` }),
    );
  }

  function unusedSheets(file) {
    const read = chosen.uses(file).map((table) => sheetFor(file, table));
    const absent = tables.map(({ name }) => name).filter((table) => !chosen.slot(table)?.file);
    const filled = file.sheets.filter(({ rows }) => rows.length);
    const unused = filled.filter((sheet) => !tables.some(({ name }) => sheetFor(file, name) === sheet));
    const names = unused.map(({ name }) => name).join(", ");
    const cure = `If one holds a table, rename it in ${file.label} (${absent.join(", ")}), and choose the file again.`;
    return names && absent.length > 0 && read.every(Boolean) && box("caution", `Sheets not used: ${names}`, cure);
  }

  function show() {
    const state = [chosen.files.map(({ signature }) => signature), chosen.save(), chosen.leftOut()];
    if (JSON.stringify(state) === shown) return;
    shown = JSON.stringify(state);
    const left = chosen.files.filter((file) => !chosen.uses(file).length).map(({ label }) => label);
    fill(
      node,
      el("ul.files", chosen.files.map(item)),
      choiceCautions(chosen),
      left.length > 0 &&
        box("caution", `Not used: ${left.join(", ")}`, "To use one, choose it beside its table below."),
      chosen.files.map(unusedSheets),
    );
  }
  return { node, show };
}
