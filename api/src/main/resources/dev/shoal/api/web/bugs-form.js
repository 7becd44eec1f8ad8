// A model in the BUGS language: its text, data, initial values and monitors. Each text is typed, or read from a file.
import { button, el } from "./dom.js";
import { announce, field, names, textInput } from "./fields.js";
import { dropTarget, fileButton, textOf, writtenFile } from "./files.js";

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
const FORMATS = "R's dump, a BUGS list or JSON";
const PARTS = [
  ["source", "Model text", "As for JAGS: model { … }", 12],
  ["data", "Data", `${FORMATS}, or CSV columns. Several files are joined.`, 5],
  ["inits", "Initial values", `Optional: ${FORMATS}. The chains take several sets in turn.`, 2],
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
  const node = el("div", example, parts.map((part) => part.node), monitors);
  const show = () => (example.hidden = parts.some((part) => part.files().length));

  function write({ job, parts: sent, faults }) {
    parts.forEach(({ name, files }) => sent.push(...files().map((file) => ({ name, file }))));
    if (!parts[0].files().length) faults.push({ field: "source", message: "Type the model, or choose its file." });
    job.monitor = monitor.value.trim() ? names(monitor.value) : undefined;
  }
  node.addEventListener("input", show);
  show();
  return { node, write, isOwn: () => true, isReplaced: () => false };
}

// A box for each file. What is sent is what the boxes show.
function textPart([name, label, help, rows], given) {
  const several = name !== "source";
  const boxes = [];
  const list = el("div");
  const chooser = fileButton(several ? "Add files…" : "Choose a file…", several, take);
  const node = dropTarget(el("div.texts", { "data-place": name }, list, chooser), take);

  function add(text) {
    const area = el("textarea", { rows, spellcheck: "false", wrap: "off", autocapitalize: "off" }, text);
    const [first, place] = [!boxes.length, `${name}[${boxes.length + 1}]`];
    const title = first ? label : `${label} ${boxes.length + 1}`;
    const box = { area, node: field({ label: title, help: first ? help : "Empty it to leave it out.", place }, area) };
    box.node.dataset.file = box.label = title;
    area.addEventListener("input", () => (box.isEdited = true));
    boxes.push(box);
    list.append(box.node);
    return box;
  }

  async function take(files) {
    for (const file of several ? files : files.slice(0, 1)) {
      const text = await textOf(file);
      const free = boxes.find((box) => box.label === file.name) ?? boxes.find((box) => !box.area.value.trim());
      const box = several ? (free ?? add("")) : boxes[0];
      box.area.value = text;
      box.node.dataset.file = box.label = file.name;
      box.isEdited = false;
    }
    announce(node);
  }

  const fileOf = ({ area, label: title, isEdited = true }) =>
    isEdited ? writtenFile(title, area.value) : new File([area.value], title);
  const texts = given.filter((text) => typeof text === "string");
  (texts.length ? texts : [""]).forEach(add);
  return {
    name,
    node,
    type: (text) => Object.assign(boxes[0], { isEdited: true }).area.setRangeText(text),
    files: () => boxes.filter((box) => box.area.value.trim()).map(fileOf),
  };
}
