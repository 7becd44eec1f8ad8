// What to take of a table's file: some of its columns, some of its rows, and columns under other names.
import { button, el, fill, scrolling } from "./dom.js";
import { announce, field, names, selectInput, textInput } from "./fields.js";
import { sheetFor } from "./file-guess.js";
import { PICKS, PLAIN_SE, SE_NATURAL, SE_READINGS, picksInWords, proposals } from "./pick-words.js";

const YEAR = /^(years?|yr|time)$/i;
/** What else a column of a long table can be, by the table's role. */
const METRIC = ["metric", "metric: what each row measures"];
const UNITS = ["units", "units: the unit of each row"];
const LABELS = { catch: [["fleet", "fleet: catches are added up over it"], METRIC, UNITS], index: [METRIC, UNITS] };
const VALUES_SHOWN = 4;

export function tablePicks(table, chosen) {
  const state = el("span");
  const [body, scale] = [el("div"), el("div.scale")];
  const fold = el("details.minor.picks", el("summary", PICKS, state), body);
  const picks = () => chosen.slot(table.name)?.picks ?? {};
  const takesSe = table.role === "index" && table.columns.some(({ name }) => name === "cv");
  /** Each makes one control show what is chosen. */
  let mirrors = [];
  let built;

  // A text is not rewritten while it is being typed.
  function bound(control, read, write) {
    mirrors.push(() => control === document.activeElement || (control.value = read()));
    control.addEventListener("input", () => chosen.pick(table.name, write(control.value)));
    return control;
  }

  function withEntry(key, header, value) {
    const others = Object.entries(picks()[key] ?? {}).filter(([each]) => each !== header);
    return { [key]: Object.fromEntries(value.length ? [...others, [header, value]] : others) };
  }

  const entry = (key, header) => Object.entries(picks()[key] ?? {}).find(([each]) => each === header)?.[1];

  const renamer = (header, choices) =>
    bound(
      selectInput(choices, entry("rename", header)),
      () => entry("rename", header) ?? "",
      (column) => withEntry("rename", header, column),
    );

  function columnPicker(header) {
    const columns = () => picks().columns ?? [];
    const input = bound(
      textInput("", "all of them"),
      () => columns().join(", "),
      (text) => ({ columns: names(text) }),
    );
    function chip(name) {
      const node = button(name, () => {
        const others = columns().filter((each) => each !== name);
        chosen.pick(table.name, { columns: columns().includes(name) ? others : [...others, name] });
        announce(input.parentElement);
      });
      mirrors.push(() => (node.ariaPressed = columns().includes(name)));
      return node;
    }
    const help = "If the file holds more than this table, name its columns or series here. Leave out the year.";
    const chips = header.filter((name) => !YEAR.test(name)).map(chip);
    return [
      field({ label: `Columns for ${table.name}`, help }, input),
      el("div.chips", { role: "group", "aria-label": `The columns of the file for ${table.name}` }, chips),
    ];
  }

  function columnRow(header, values) {
    const own = table.columns.map(({ name }) => [name, name]);
    const others = [...(takesSe ? [[SE_NATURAL, SE_READINGS.get(SE_NATURAL)]] : []), ...(LABELS[table.role] ?? [])];
    const targets = [...new Map([...own, ...others])];
    const name = renamer(header, [["", "What its header says"], ...targets]);
    const some = [...values.slice(0, VALUES_SHOWN), ...(values.length > VALUES_SHOWN ? ["…"] : [])].join(", ");
    const kept = bound(
      textInput("", `all: ${some}`),
      () => (entry("where", header) ?? []).join(", "),
      (text) => withEntry("where", header, names(text)),
    );
    name.ariaLabel = `Read ${header} as, for ${table.name}`;
    kept.ariaLabel = `Keep only the rows where ${header} is, for ${table.name}`;
    return el("tr", el("td", el("code", header)), el("td", name), el("td", kept));
  }

  function build(file) {
    const { header = [], rows = [] } = sheetFor(file, table.name) ?? {};
    const linked = Object.keys({ ...picks().where, ...picks().rename });
    const headers = [...new Set([...header, ...linked])].filter(Boolean);
    const values = (name) => [...new Set(rows.map((row) => row[header.indexOf(name)]))].filter(Boolean);
    const head = ["The file's column", "Read it as", "Keep only the rows with"].map((title) => el("th", title));
    const lines = headers.map((name) => columnRow(name, values(name)));
    const grid = el("table", el("thead", el("tr", head)), el("tbody", lines));
    fill(body, columnPicker(header.filter(Boolean)), lines.length > 0 && scrolling(`The file for ${table.name}`, grid));
    const se = takesSe && headers.find((name) => PLAIN_SE.test(name));
    if (se) askForScale(se);
    // Opened, so that a guess at the columns is seen beside those that it leaves out.
    fold.open = Object.keys(picks()).length > 0;
  }

  // Where each series has its own standard errors, the service takes "se" for them all.
  function askForScale(se) {
    const isColumn = sheetFor(chosen.slot(table.name).file, table.name)?.header.includes(se);
    const label = isColumn ? `The column ${se} holds` : "The columns of errors hold";
    const help = "The header does not say on which scale they are. They are not used until you choose.";
    const place = `data.${table.name}.rename`;
    fill(scale, field({ label, help, place }, renamer(se, [["", "Choose…"], ...SE_READINGS])));
  }

  /** The service knows more headers of standard errors than the page does. */
  function learn({ errors, notices = [] }) {
    if (!built) return;
    const se = [...errors.map(({ message }) => message), ...notices]
      .flatMap((message) => proposals(message, table.name))
      .find(({ value }) => value === SE_NATURAL);
    if (se && !scale.hasChildNodes()) askForScale(se.header);
  }

  function show() {
    const file = chosen.slot(table.name)?.file;
    fold.hidden = !file;
    if (file !== built) {
      mirrors = [];
      fill(scale);
      if (file) build(file);
    }
    built = file;
    state.textContent = picksInWords(picks()).replace(/^(?=.)/, " · ");
    mirrors.forEach((mirror) => mirror());
  }
  return { nodes: [scale, fold], show, learn };
}
