// A fold of options or of priors: a field for each, and for any element of a vector.
import { button, el, fill, folded, newId } from "./dom.js";
import { announce, asText, field, filled, selectInput, textInput } from "./fields.js";
import { base } from "./words.js";

const FITS_IN_A_FIELD = 32;

/** A spec is {name, help, usual, offered, index}. `carried` has the values that are an earlier job's. */
export function settingGroup(title, place, specs, given = {}, carried = {}, guide = null) {
  const grid = el("div.columns.roomy");
  const rows = new Map();
  const changes = el("span.help");
  const aside = new Set();

  function add(spec, value) {
    const row = settingRow(spec, value, `${place}.${spec.name}`);
    const siblings = [...rows].filter(([name]) => base(name) === base(spec.name));
    if (siblings.length) siblings.at(-1)[1].node.after(row.node);
    else grid.append(row.node);
    rows.set(spec.name, row);
    if (spec.index) {
      row.elements = el("datalist", { id: newId() });
      row.node.append(elementAdder(spec, row.elements, visit));
    }
    return row;
  }

  function visit(name) {
    const row = rows.get(name) ?? addOther(name);
    row.node.hidden = false;
    row.input.focus();
  }

  // One element of a vector; or a name that the model lacks, which the service will then refuse.
  function addOther(name, value) {
    const whole = specs.some((spec) => spec.name === base(name));
    return add({ name, help: whole ? `One element. It wins over ${base(name)}.` : "", usual: "" }, value);
  }

  const valueOf = (name) => rows.get(name).input.value.trim();
  const read = () => filled(Object.fromEntries([...rows.keys()].map((name) => [name, valueOf(name)])));
  const tally = () => fill(changes, read() && ` ${Object.keys(read()).length} set`);
  const untouched = () => [...rows.keys()].filter((name) => valueOf(name) === carried[name]);
  const stillAside = () => [...aside].filter((name) => !valueOf(name));
  const listed = (names) => names.map((name) => `${name}=${carried[name]}`);
  specs.forEach((spec) => add(spec, given[spec.name]));
  Object.keys(given).forEach((name) => rows.has(name) || addOther(name, given[name]));
  const node = folded([title, changes], Boolean(read()), guide, grid);
  node.dataset.place = place;
  node.hidden = !rows.size;
  node.addEventListener("input", tally);
  tally();

  /** Empties the fields of the earlier job's values that do not suit, and fills them again when they do. */
  function setAside(isUnsuited) {
    for (const name of stillAside().filter((name) => !isUnsuited(name))) {
      rows.get(name).input.value = carried[name];
      aside.delete(name);
    }
    // One that the user has typed again is the user's own.
    for (const name of untouched().filter((name) => isUnsuited(name) && !aside.has(name))) {
      rows.get(name).input.value = "";
      aside.add(name);
    }
    tally();
  }

  /** A field that holds a value stays, so that its fault has a place. */
  function offer(exists, elements) {
    for (const [name, row] of rows) {
      row.node.hidden = !exists(name) && !valueOf(name) && row.input !== document.activeElement;
      const labels = elements.filter((each) => base(each) === name).map((each) => each.slice(name.length + 1, -1));
      if (row.elements) {
        fill(
          row.elements,
          labels.map((value) => el("option", { value })),
        );
      }
    }
  }

  return {
    node,
    read,
    setAside,
    offer,
    save: () => filled({ ...Object.fromEntries(stillAside().map((name) => [name, carried[name]])), ...read() }),
    aside: () => listed(stillAside()),
    untouched: () => listed(untouched()),
    inherit(values) {
      Object.keys(values).forEach((name) => rows.has(name) || addOther(name));
      rows.forEach((row, name) => row.showDefault(values[name]));
    },
    dropCarried() {
      untouched().forEach((name) => (rows.get(name).input.value = ""));
      aside.clear();
      tally();
    },
  };
}

function settingRow({ name, help, usual, offered }, value, place) {
  const choices = offered && [["", ""], ...offered.map((choice) => [choice, choice])];
  const input = choices ? selectInput(choices, asText(value)) : textInput(value);
  const node = field({ label: name, help, place, code: true }, input);
  const meaning = el("p.read");
  const explain = () => (meaning.textContent = lognormalInWords(input.value));
  function showDefault(inherited) {
    const shown = inherited ?? usual;
    const long = shown.length > FITS_IN_A_FIELD;
    if (choices) input.options[0].textContent = `${shown} (the default)`;
    else input.placeholder = long ? "the default" : shown;
    node.querySelector(".help").textContent = long ? `${help} By default, ${shown}.` : help;
    explain();
  }
  input.after(meaning);
  input.addEventListener("input", explain);
  showDefault();
  return { node, input, showDefault };
}

// A median that is written in place of its log can be a valid prior, which the service has no ground to refuse.
function lognormalInWords(prior) {
  const meanlog = Number(prior.match(/^\s*lognormal\s*\(([^,]+),/i)?.[1]);
  if (Number.isNaN(meanlog)) return "";
  const median = Number(Math.exp(meanlog).toPrecision(3));
  return `The first number is a log: the median is ${Number.isFinite(median) ? median : "too large to compute"}.`;
}

function elementAdder({ name, index }, elements, add) {
  const input = textInput("", index, { "aria-label": `The ${index} of ${name} to set`, list: elements.id });
  function confirm() {
    if (input.value.trim()) add(`${name}[${input.value.trim()}]`);
    input.value = "";
    announce(input);
  }
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    confirm();
  });
  return el(
    "details.minor",
    el("summary", `Set it for one ${index}`),
    el("div.actions", input, elements, button("Add", confirm)),
  );
}
