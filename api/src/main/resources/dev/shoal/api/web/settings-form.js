// A model's options and priors, as its declaration lists them. A blank field leaves the default that it shows.
import { button, el, fill, folded } from "./dom.js";
import { announce, asText, field, filled, selectInput, textInput } from "./fields.js";
import { base, sentence } from "./words.js";

const PRIORS =
  `fixed(v) uniform(a,b) log_uniform(a,b) normal(mean,sd) half_normal(sd) lognormal(meanlog,sdlog) beta(a,b)
  gamma(shape,rate) inverse_gamma(shape,rate) flat_normal(mean,spread) flat log_flat`.split(/\s+/);

/** `given` has the options and priors to start from. The faults of a job's own fields come under no prefix. */
export function settingsForm(details, given, prefix = "") {
  const options = group("Options", `${prefix}options`, details.options.map(optionSpec), given.options);
  const priors = group("Priors", `${prefix}priors`, details.parameters.map(priorSpec), given.priors, priorGuide());
  return {
    node: el("div", options.node, priors.node),
    read: () => ({ options: options.read(), priors: priors.read() }),
    /** Shows a scenario's settings as the defaults. */
    inherit(scenario) {
      options.inherit(scenario?.options ?? {});
      priors.inherit(scenario?.priors ?? {});
    },
    clear: () => [options, priors].forEach((each) => each.clear()),
  };
}

/** Settings that were spelt out in full, less those that only repeat the model's defaults. */
export function withoutDefaults(details, { options = {}, priors = {} }) {
  function changed(values, specs) {
    const usual = new Map(specs.map((spec) => [spec.name, spec.usual]));
    // An element that only repeats its vector's prior would hide a change to that prior.
    const inherited = (name) => (name !== base(name) && values[base(name)]) || usual.get(base(name));
    return Object.fromEntries(Object.entries(values).filter(([name, value]) => value !== inherited(name)));
  }
  return {
    options: changed(options, details.options.map(optionSpec)),
    priors: changed(priors, details.parameters.map(priorSpec)),
  };
}

function optionSpec({ name, description, type, rule, choices, default_value, when_unset }) {
  const offered = choices.length ? choices : rule === "true or false" ? ["true", "false"] : null;
  const takes = offered || type === "text" ? "" : sentence(default_value === null ? `${rule}, or none` : rule);
  return { name, help: `${sentence(description)} ${takes}`, usual: default_value ?? when_unset, offered };
}

function priorSpec({ name, description, domain, prior }) {
  const help = sentence(domain ? `${description} (${domain})` : description);
  return { name: base(name), help, usual: prior, index: name.match(/\[(.*)\]/)?.[1] };
}

function priorGuide() {
  const forms = PRIORS.flatMap((form) => [el("code", form), ", "]).slice(0, -1);
  const bounds = [" Any may end in bounds, as ", el("code", "normal(0.34,0.08)[0,]"), "."];
  return el("p.help", "Write one of ", forms, ".", bounds);
}

function group(title, place, specs, given = {}, guide) {
  const grid = el("div.columns.roomy");
  const rows = new Map();
  const changes = el("span.help");

  function add(spec, value) {
    const row = settingRow(spec, value, `${place}.${spec.name}`);
    const siblings = [...rows].filter(([name]) => base(name) === base(spec.name));
    if (siblings.length) siblings.at(-1)[1].node.after(row.node);
    else grid.append(row.node);
    rows.set(spec.name, row);
    if (spec.index) row.node.append(elementAdder(spec, (name) => (rows.get(name) ?? addOther(name)).input.focus()));
    return row;
  }

  // One element of a vector; or a name that the model lacks, which the service will then refuse.
  function addOther(name, value) {
    const whole = specs.some((spec) => spec.name === base(name));
    return add({ name, help: whole ? `One element. It wins over ${base(name)}.` : "", usual: "" }, value);
  }

  const read = () => filled(Object.fromEntries([...rows].map(([name, row]) => [name, row.input.value.trim()])));
  const tally = () => fill(changes, read() && ` ${Object.keys(read()).length} set`);
  specs.forEach((spec) => add(spec, given[spec.name]));
  Object.keys(given).forEach((name) => rows.has(name) || addOther(name, given[name]));
  const node = folded([title, changes], Boolean(read()), guide, grid);
  node.hidden = !rows.size;
  node.addEventListener("input", tally);
  tally();
  return {
    node,
    read,
    inherit(values) {
      Object.keys(values).forEach((name) => rows.has(name) || addOther(name));
      rows.forEach((row, name) => row.showDefault(values[name]));
    },
    clear() {
      rows.forEach((row) => (row.input.value = ""));
      tally();
    },
  };
}

const FITS_IN_A_FIELD = 32;

function settingRow({ name, help, usual, offered }, value, place) {
  const choices = offered && [["", ""], ...offered.map((choice) => [choice, choice])];
  const input = choices ? selectInput(choices, asText(value)) : textInput(value);
  const node = field({ label: name, help, place, code: true }, input);
  function showDefault(inherited) {
    const shown = inherited ?? usual;
    const long = shown.length > FITS_IN_A_FIELD;
    if (choices) input.options[0].textContent = `${shown} (the default)`;
    else input.placeholder = long ? "the default" : shown;
    node.querySelector(".help").textContent = long ? `${help} By default, ${shown}.` : help;
  }
  showDefault();
  return { node, input, showDefault };
}

function elementAdder({ name, index }, add) {
  const input = textInput("", index, { "aria-label": `The ${index} of ${name} to set` });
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
    el("div.actions", input, button("Add", confirm)),
  );
}
