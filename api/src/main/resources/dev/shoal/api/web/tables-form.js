// The stock's tables: the example's, or files of the user's own.
import { box, el, fill } from "./dom.js";
import { announce, choiceGroup, filled } from "./fields.js";
import { sameName, sharedColumns, tableNamed } from "./file-guess.js";
import { dropTarget, fileButton, headerOf, isWorkbook, writtenFile } from "./files.js";
import { tableRow, workbookRow } from "./table-row.js";
import { peekWorkbook } from "./workbook.js";

/** `files` holds those that were chosen, by name. It outlives the form, so that they serve another model too. */
export function tablesForm(details, examples, draft, files) {
  const sources = [
    { value: "own", label: "My own tables", help: "CSV files or Excel workbooks (.xlsx)." },
    { value: "example", label: "The example stock", help: details.stock },
  ];
  const source = choiceGroup("Which stock", "radio", sources, [draft.data ? "own" : "example"]);
  const isOwn = () => source.values()[0] === "own";
  const workbook = workbookRow(
    files,
    keep,
    details.tables.map(({ name }) => name),
  );
  const rows = new Map(
    details.tables.map((table) => {
      const columns = (draft.data ?? draft.tables)?.[table.name]?.columns;
      return [table.name, tableRow(table, examples[table.name], columns, files, keep)];
    }),
  );
  const [invitation, unused] = [el("p"), el("div")];
  const zone = dropTarget(el("div.drop", invitation, fileButton("Choose files…", "the tables", true, take)), take);
  const tables = el(
    "div.tables",
    workbook.node,
    [...rows.values()].map((row) => row.node),
  );
  const node = el("div", source.node, zone, unused, tables);

  function keep(file) {
    files.set(file.name, file);
  }

  async function take(chosen) {
    const names = [...rows.keys()];
    const placed = new Set();
    for (const file of chosen) {
      const known = [workbook, ...rows.values()].some((row) => row.file()?.name === file.name);
      keep(file);
      if (known) continue;
      const sheets = isWorkbook(file) ? (await peekWorkbook(file)).sheets : [];
      const isWhole = isOwn() && names.filter((name) => sheets.some((sheet) => sameName(sheet, name))).length > 1;
      const shared = sharedColumns(await headerOf(file), names);
      const table = !isWhole && tableNamed(file, names);
      const guesses = shared ?? (table ? { [table]: [] } : {});
      for (const [name, columns] of Object.entries(guesses).filter(([name]) => !placed.has(name))) {
        rows.get(name).choose(file, columns);
        placed.add(name);
      }
      if (!table && !shared && isWorkbook(file) && isOwn()) workbook.choose(file);
    }
    announce(node);
  }

  function show() {
    invitation.textContent = isOwn()
      ? "Drop your files here: one for each table, or one workbook with a sheet for each."
      : "The example needs no file. To see what a change would do, drop a file here in place of one of its tables.";
    workbook.show(isOwn());
    rows.forEach((row) => row.show(isOwn(), isOwn() && workbook.file()));
    const used = new Set([...rows.values(), ...(isOwn() ? [workbook] : [])].map((row) => row.file()));
    const left = [...files.values()].filter((file) => !used.has(file) && file.written === undefined);
    const cure = "To use one, choose it beside its table below.";
    fill(unused, left.length > 0 && box("caution", `Not used: ${left.map((file) => file.name).join(", ")}`, cure));
  }

  function write({ job, parts, faults }) {
    const book = isOwn() && workbook.file();
    const picks = {};
    if (book) parts.push({ name: "data", file: book });
    for (const [name, row] of rows) {
      const file = row.file() ?? (row.columns().length > 0 && book);
      if (file) parts.push({ name: isOwn() ? name : `tables.${name}`, file });
      if (file && row.columns().length) picks[name] = { columns: row.columns() };
      if (isOwn() && !file && !book && !row.optional) {
        faults.push({ table: name, message: "This table is needed. Choose its file." });
      }
    }
    Object.assign(job, isOwn() ? { data: picks } : { tables: filled(picks) });
  }

  const stored = Object.entries(draft.data ?? {}).filter(([, table]) => typeof table === "string");
  for (const [name, text] of stored) {
    const file = writtenFile(`earlier ${name}.csv`, text);
    keep(file);
    rows.get(name)?.choose(file, []);
  }
  if (!stored.length && files.size) take([...files.values()]);
  // The earlier job's tables would replace every one of the example's.
  source.node.addEventListener("input", () => rows.forEach((row) => row.file()?.written && row.choose(null, [])));
  node.addEventListener("input", show);
  show();
  const isReplaced = () =>
    Boolean(workbook.file()) || [...rows.values()].some((row) => row.file() && row.file().written === undefined);
  return { node, write, isOwn, isReplaced, isEarlier: stored.length > 0, exampleName: details.stock };
}
