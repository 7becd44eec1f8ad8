// A model in the BUGS language: its text, data, initial values and monitors. Each text is typed, or read from a file.
import { box, button, el, fill } from "./dom.js";
import { announce, field, names, textInput } from "./fields.js";
import { freeName } from "./file-guess.js";
import { dropTarget, fileButton, isStale, isWorkbook, textOf, writtenFile } from "./files.js";

const EXAMPLE = {
  source: `# Ricker's curve of stock and recruitment. The data are synthetic.
model {
  log.alpha ~ dnorm(0, 0.1)
  beta ~ dunif(0, 0.01)
  sigma ~ dunif(0, 2)
  for (y in 1:length(S)) {
    R[y] ~ dlnorm(log(S[y]) + log.alpha - beta * S[y], 1 / sigma^2)
  }
  S.max <- 1 / beta
}
`,
  data: `S <- c(120, 250, 310, 480, 560, 700, 820, 990, 1150, 1400)
R <- c(410, 880, 690, 1210, 900, 1330, 870, 1120, 760, 810)
`,
};
const PARTS = [
  ["source", "Model text", "As for JAGS: model { … }", 12],
  ["data", "Data", "R's dump, a BUGS list, JSON or CSV columns. Several files are joined.", 5],
  ["inits", "Initial values", "Optional: R's dump, a BUGS list or JSON. The chains take several sets in turn.", 2],
];

export function bugsForm(draft) {
  const parts = PARTS.map((spec) => textPart(spec, [draft[spec[0]] ?? []].flat()));
  const monitor = textInput([draft.monitor ?? []].flat().join(", "), "every named node that varies");
  const help = "The nodes to keep, with commas between them.";
  function tryExample() {
    parts.slice(0, 2).forEach((part) => part.type(EXAMPLE[part.name]));
    announce(node);
  }
  const example = button("Fill in a small example", tryExample, ".link");
  const monitors = field({ label: "Monitors", help, place: "monitor" }, monitor);
  const node = el(
    "div",
    example,
    parts.map((part) => part.node),
    monitors,
  );
  const show = () => (example.hidden = parts.some((part) => part.files().length));

  function write({ job, parts: sent, kept, faults }) {
    parts.forEach(({ name, texts }) => (kept[name] = texts()));
    parts.forEach(({ name, files }) => sent.push(...files().map((file) => ({ name, file }))));
    if (!parts[0].files().length) faults.push({ field: "source", message: "Type the model, or choose its file." });
    job.monitor = monitor.value.trim() ? names(monitor.value) : undefined;
  }
  node.addEventListener("input", show);
  show();
  return { node, write, isOwn: () => true, isReplaced: () => false };
}

// A text area for each file. What is sent is what the areas show.
function textPart([name, label, help, rows], given) {
  const several = name !== "source";
  const slots = [];
  const [list, refused] = [el("div"), el("div")];
  const chooser = fileButton(several ? "Add files…" : "Choose a file…", label, several, take);
  const node = dropTarget(el("div.texts", { "data-place": name }, list, chooser, refused), take);

  function add(text) {
    const area = el("textarea", { rows, spellcheck: "false", wrap: "off", autocapitalize: "off" }, text);
    const [first, place] = [!slots.length, `${name}[${slots.length + 1}]`];
    const title = first ? label : `${label} ${slots.length + 1}`;
    const slot = { area, node: field({ label: title, help: first ? help : "Empty it to leave it out.", place }, area) };
    slot.node.dataset.file = slot.label = title;
    area.addEventListener("input", () => (slot.isEdited = true));
    slots.push(slot);
    list.append(slot.node);
    return slot;
  }

  async function take(files) {
    const taken = files.filter((file) => !isWorkbook(file)).slice(0, several ? Infinity : 1);
    const left = files.filter((file) => !taken.includes(file)).map((file) => file.name);
    const cure = several ? "A BUGS model takes no workbook. Save its sheet as CSV." : "The model is one file of text.";
    fill(refused, left.length > 0 && box("caution", `Not used: ${left.join(", ")}`, cure));
    for (const file of taken) {
      const text = await textOf(file);
      const mended = await mendedSlot(file);
      const free = mended ?? slots.find((slot) => !slot.area.value.trim());
      const slot = several ? (free ?? add("")) : slots[0];
      slot.area.value = text;
      slot.file = file;
      slot.node.dataset.file = slot.label = freeName(file.name, (name) =>
        slots.some((s) => s !== slot && s.label === name),
      );
      slot.isEdited = false;
    }
    announce(node);
  }

  // Another file of the same name is added, unless it is the first one again, as it was or saved anew.
  async function mendedSlot(file) {
    for (const slot of slots.filter((each) => each.file?.name === file.name)) {
      if ((await isStale(slot.file)) || (await textOf(slot.file)) === (await textOf(file))) return slot;
    }
  }

  const fileOf = ({ area, label: title, isEdited = true }) =>
    isEdited ? writtenFile(title, area.value) : new File([area.value], title);
  const texts = given.filter((text) => typeof text === "string");
  (texts.length ? texts : [""]).forEach(add);
  return {
    name,
    node,
    type: (text) => Object.assign(slots[0], { isEdited: true }).area.setRangeText(text),
    texts: () => slots.map(({ area }) => area.value).filter((text) => text.trim()),
    files: () => slots.filter((slot) => slot.area.value.trim()).map(fileOf),
  };
}
