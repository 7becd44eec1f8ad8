// The stock's tables: the example's, or files of the user's own. All that is chosen is in one ChosenTables.
import { ChosenTables } from "./chosen-tables.js";
import { box, el, fill } from "./dom.js";
import { earlierFiles } from "./earlier-job.js";
import { announce, choiceGroup } from "./fields.js";
import { fileList } from "./file-list.js";
import { dropTarget, fileButton, isSameFile, isStale } from "./files.js";
import { peek } from "./peek.js";
import { tableRow } from "./table-row.js";

/** `texts` are an earlier job's tables. */
export function tablesForm(details, examples, draft, texts) {
  const earlier = earlierFiles(details.tables, texts);
  const chosen = new ChosenTables(details.tables, earlier, draft.chosen ?? linked(draft));
  const sources = [
    { value: "own", label: "My own tables", help: "CSV files or Excel workbooks (.xlsx)." },
    { value: "example", label: "The example stock", help: details.stock },
  ];
  const source = choiceGroup("Which stock", "radio", sources, [chosen.isOwn ? "own" : "example"]);
  const rows = details.tables.map((table) => tableRow(table, examples[table.name], chosen, take));
  const [invitation, mixed] = [el("p"), el("div")];
  const zone = dropTarget(el("div.drop", invitation, fileButton("Choose files…", "the tables", true, take)), take);
  const files = fileList(chosen, details.tables, () => zone.querySelector("button").focus());
  const tables = el(
    "div.tables",
    rows.map((row) => row.node),
  );
  const node = el("div", source.node, zone, files.node, mixed, tables);
  let taking = null;

  /** One after another, so that the last file given is the last taken. With no table, theirs are guessed. */
  function take(blobs, table) {
    const turn = (taking = Promise.resolve(taking)
      .then(() => place(blobs, table))
      .finally(() => {
        if (taking === turn) taking = null;
        announce(node);
      }));
  }

  async function place(blobs, table) {
    const given = await Promise.all(blobs.map(async (blob) => (await listed(blob)) ?? peek(blob)));
    const again = given.filter((file) => chosen.files.includes(file));
    for (const file of given.filter((each) => !again.includes(each))) {
      const namesakes = chosen.files.filter(({ name }) => name === file.name);
      const stale = await Promise.all(namesakes.map(({ blob }) => isStale(blob)));
      if (stale.filter(Boolean).length === 1) chosen.mend(namesakes[stale.indexOf(true)], file);
    }
    // A file that is mended keeps its tables, but a workbook may have gained a sheet.
    const isGuessed = (file) => again.includes(file) || file.sheets.length > 1 || !chosen.uses(file).length;
    if (!table) chosen.add(given.filter(isGuessed));
    else if (chosen.slot(table)?.file !== given[0]) chosen.choose(table, given[0]);
  }

  /** A file that is given again, as for a second table, is the one that is listed already. */
  async function listed(blob) {
    for (const file of chosen.files) if (await isSameFile(file.blob, blob)) return file;
  }

  function show() {
    invitation.textContent = chosen.isOwn
      ? "Drop your files here: one for each table, or one workbook with a sheet for each."
      : "The example needs no file. To see what a change would do, drop a file here in place of one of its tables.";
    files.show();
    rows.forEach((row) => row.show());
    const still = chosen.isReplaced() ? chosen.stillEarlier() : [];
    const cure = 'They are fitted together with your new files. To leave one out, choose "No file" beside it.';
    fill(mixed, still.length > 0 && box("caution", `Still the earlier job's: ${still.join(", ")}`, cure));
  }

  function write(request) {
    const { keys, parts, faults } = chosen.request();
    Object.assign(request.job, keys);
    request.parts.push(...parts);
    request.faults.push(...faults);
    request.kept.chosen = chosen.save();
    request.pending ??= taking;
  }

  /** Takes in how the service read the tables. */
  function learn(preview) {
    chosen.learn(preview);
    rows.forEach((row) => row.learn(preview));
    show();
  }

  source.node.addEventListener("input", () => chosen.setOwn(source.values()[0] === "own"));
  node.addEventListener("input", show);
  show();
  return {
    node,
    write,
    learn,
    chosen,
    isOwn: () => chosen.isOwn,
    isReplaced: () => chosen.isReplaced(),
    isAnotherStock: () => earlier.length > 0 && chosen.isAnotherStock(),
    exampleName: details.stock,
  };
}

// A link has the picks of each table, and nothing of their files.
function linked({ data, tables }) {
  const picked = Object.entries(data ?? tables ?? {}).filter(([, picks]) => picks?.constructor === Object);
  return { isOwn: Boolean(data), slots: Object.fromEntries(picked.map(([table, picks]) => [table, { picks }])) };
}
