// One table of a model: the file that holds it, the columns to take, and what it should look like.
import { box, button, el, fill, newId, save } from "./dom.js";
import { clearFaults } from "./faults.js";
import { announce, field, names, setChoices, textInput } from "./fields.js";
import { sameName } from "./file-guess.js";
import { dropTarget, fileButton, headerOf, isWorkbook } from "./files.js";
import { tableGuide } from "./table-guide.js";
import { sentence } from "./words.js";
import { peekWorkbook } from "./workbook.js";

// A choice among the files, beside a button for another.
function fileSlot(title, about, place, files, keep) {
  const select = el("select", { id: newId() });
  const more = el("div.more");
  let chosen = "";
  let judged;
  const file = () => files.get(chosen);
  const choose = (each) => (chosen = each?.name ?? "");
  function take([first]) {
    keep(first);
    choose(first);
    announce(node);
  }
  const copy = button("Download", () => save(file().name.replace("earlier ", ""), file()), ".link");
  const node = el(
    "div.table",
    { "data-place": place },
    el("div", el("label", { for: select.id }, title), el("p.help", about)),
    el("div.actions", select, fileButton("Choose…", place.replace("data.", ""), false, take), copy),
    more,
  );
  select.addEventListener("input", () => (chosen = select.value));
  function offer(blank, offered) {
    setChoices(select, [["", blank], ...offered.map(({ name }) => [name, name])], chosen);
    node.dataset.file = chosen;
    if (file() !== judged) clearFaults(node);
    judged = file();
    copy.hidden = file()?.written === undefined;
  }
  return { node: dropTarget(node, take), more, file, choose, offer };
}

export function workbookRow(files, keep, tables) {
  const slot = fileSlot("Workbook", "Each sheet is named after its table.", "data", files, keep);
  function show(isOwn) {
    const books = [...files.values()].filter(isWorkbook);
    slot.node.hidden = !isOwn || !books.length;
    slot.offer("No workbook", books);
    showUnused(slot.file());
  }
  async function showUnused(book) {
    const sheets = book ? (await peekWorkbook(book)).sheets : [];
    const unused = sheets.filter((sheet) => !tables.some((table) => sameName(sheet, table)));
    const absent = tables.filter((table) => !sheets.some((sheet) => sameName(sheet, table)));
    const cure = `If one holds a table, rename it in your spreadsheet (${absent.join(", ")}), and choose the file again.`;
    const warning =
      unused.length > 0 && absent.length > 0 && box("caution", `Sheets not used: ${unused.join(", ")}`, cure);
    if (book === slot.file()) fill(slot.more, warning);
  }
  return { ...slot, show };
}

export function tableRow(table, example, picked, files, keep) {
  const title = [el("code", table.name), table.optional && el("span.help", " optional")];
  const slot = fileSlot(title, sentence(table.description), `data.${table.name}`, files, keep);
  const columns = columnPicker(table.name, picked ?? []);
  fill(slot.more, columns.node, tableGuide(table, example));

  function show(isOwn, workbook) {
    const blank = workbook ? "From the workbook" : !isOwn && example ? "The example's" : "No file";
    slot.offer(blank, [...files.values()]);
    columns.show(slot.file() ?? workbook);
  }
  function choose(file, taken) {
    // Columns that came with a link wait for their file.
    if (slot.file() || taken.length) columns.set(taken);
    slot.choose(file);
  }
  return { node: slot.node, file: slot.file, optional: table.optional, columns: columns.read, choose, show };
}

function columnPicker(table, first) {
  const input = textInput(first.join(", "), "all of them");
  const chips = el("div.chips", { role: "group", "aria-label": `The columns of the file for ${table}` });
  const state = el("span");
  const help = "If the file holds more than this table, name its columns or series here. Leave out the year.";
  const control = field({ label: `Columns for ${table}`, help }, input);
  const node = el("details.minor", el("summary", state), control, chips);
  const read = () => names(input.value);
  let shown;

  // Opened, so that a guess at the columns is seen beside those that it leaves out.
  function set(columns) {
    input.value = columns.join(", ");
    node.open ||= columns.length > 0;
  }

  function toggle(name) {
    set(read().includes(name) ? read().filter((each) => each !== name) : [...read(), name]);
    announce(input);
  }

  async function show(file) {
    node.hidden = !file;
    state.textContent = read().length ? `Columns: ${read().join(", ")}` : "Pick columns";
    if (file !== shown) {
      shown = file;
      const header = file ? await headerOf(file) : [];
      const offered = header.filter((name) => !/^(years?|yr|time)$/i.test(name));
      if (file === shown)
        fill(
          chips,
          offered.map((name) => button(name, () => toggle(name))),
        );
    }
    for (const chip of chips.children) chip.ariaPressed = read().includes(chip.textContent);
  }
  return { node, read, set, show };
}
