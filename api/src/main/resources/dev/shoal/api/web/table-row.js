// One table of a model: the file that holds it, what was read of it, and what it should look like.
import { button, el, newId, save } from "./dom.js";
import { clearFaults } from "./faults.js";
import { setChoices } from "./fields.js";
import { dropTarget, fileButton } from "./files.js";
import { extentInWords } from "./fitted-summary.js";
import { tableGuide } from "./table-guide.js";
import { tablePicks } from "./table-picks.js";
import { sentence } from "./words.js";

const LACKING = "lacking";

/** `take` is given the files that are chosen here, and the table's name. */
export function tableRow(table, example, chosen, take) {
  const { name } = table;
  const select = el("select", { id: newId() });
  const takeOne = ([first]) => take([first], name);
  const file = () => chosen.slot(name)?.file;
  const copy = button("Download", () => save(`${name}.csv`, file().blob), ".link");
  const [read, picks] = [el("p.read"), tablePicks(table, chosen)];
  const title = el("label", { for: select.id }, el("code", name), table.optional && el("span.help", " optional"));
  const node = el(
    "div.table",
    { "data-place": `data.${name}` },
    el("div", title, el("p.help", sentence(table.description))),
    el("div.actions", select, fileButton("Choose…", name, false, takeOne), copy),
    read,
    el("div.more", picks.nodes, tableGuide(table, example)),
  );
  let judged;

  function show() {
    const [offered, lack] = [chosen.offered(name), chosen.slot(name)?.lack];
    const choices = [
      ...(lack ? [[LACKING, lack]] : []),
      ["", !chosen.isOwn && example ? "The example's" : "No file"],
      ...offered.map(({ label }, i) => [String(i), label]),
    ];
    setChoices(select, choices, lack ? LACKING : file() ? String(offered.indexOf(file())) : "");
    node.dataset.file = file()?.label ?? "";
    copy.hidden = !file()?.earlier;
    if (file() !== judged) {
      clearFaults(node);
      read.textContent = "";
    }
    judged = file();
    picks.show();
  }

  function learn(preview) {
    const { tables, errors } = preview;
    picks.learn(preview);
    const extent = file() && tables.find((each) => each.name === name);
    const isMisfit = file()?.earlier && chosen.isReplaced() && errors.some(({ table }) => table === name);
    const cure = 'If the earlier table does not belong with your new files, choose its file here, or "No file".';
    read.textContent = extent ? extentInWords(extent) : isMisfit ? cure : "";
  }

  select.addEventListener("input", () => chosen.choose(name, chosen.offered(name)[select.value] ?? null));
  return { node: dropTarget(node, takeOne), show, learn };
}
