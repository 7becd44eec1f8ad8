// The scenario of a job, or those of a comparison, and the settings that are laid over them.
import { box, button, el } from "./dom.js";
import { announce, choiceGroup, field, setChoices, textInput } from "./fields.js";
import { settingsForm, withoutDefaults } from "./settings-form.js";
import { sentence } from "./words.js";

const EARLIER = "(earlier)";

export function scenarioForm(details, draft, data, kind) {
  // A stored job spells its settings out in a scenario of its own. So may a link, for a comparison.
  const earlier = typeof draft.scenario === "object" ? draft.scenario : null;
  const inFull = (settings) => (data.isEarlier ? withoutDefaults(details, settings) : settings);
  const settings = settingsForm(details, earlier ? inFull(earlier) : draft);
  const one = oneScenario(details, earlier ? EARLIER : draft.scenario, earlier, data);
  const several = severalScenarios(details, draft.scenarios ?? [], inFull, data);
  const compares = () => kind.value() === "compare";
  const stale = box(
    "caution",
    "The tables have changed, and these settings have not",
    el("p", "Some of the earlier job's priors were scaled to its tables. Clear any that should follow the new ones."),
  );

  function show() {
    one.show();
    [one.node.hidden, several.node.hidden] = [compares(), !compares()];
    stale.hidden = !(data.isEarlier && data.isReplaced() && (compares() || one.select.value === EARLIER));
    settings.inherit(compares() ? null : one.bundled());
    several.show();
  }

  function write(request) {
    Object.assign(request.job, settings.read());
    if (compares()) several.write(request);
    else if (one.select.value === EARLIER) request.job.scenario = earlier.name ? { name: earlier.name } : undefined;
    else request.job.scenario = one.select.value || undefined;
  }

  // The earlier job's settings would hide every one of another scenario's.
  if (earlier) one.select.addEventListener("input", settings.clear, { once: true });
  [one.select, data.node, kind.node].forEach((node) => node.addEventListener("input", show));
  show();
  return { node: el("div", one.node, several.node, stale, settings.node), write };
}

function oneScenario(details, first, earlier, data) {
  const select = el("select");
  const node = field({ label: "Scenario", place: "scenario" }, select);
  const bundled = () => details.scenarios.find(({ name }) => name === select.value);
  let chosen = first;
  select.addEventListener("input", () => (chosen = select.value));

  function show() {
    const choices = [
      ...(chosen === EARLIER ? [[EARLIER, `As in the earlier job${earlier.name ? `: ${earlier.name}` : ""}`]] : []),
      ...(data.isOwn() ? [["", "None: the model's defaults"]] : []),
      ...details.scenarios.map(({ name, description }) => [name, `${name}: ${description}`]),
    ];
    setChoices(select, choices, chosen || (data.isOwn() ? "" : details.main_scenario));
    const foreign = data.isOwn() ? " It was written for the example stock: check that it suits yours." : "";
    node.querySelector(".help").textContent = bundled()
      ? sentence(bundled().description) + foreign
      : "A scenario is a named set of options and priors.";
  }
  return { node, select, bundled, show };
}

function severalScenarios(details, given, inFull, data) {
  const choices = details.scenarios.map(({ name, description }) => ({ value: name, label: name, help: description }));
  const ticked = choiceGroup("Scenarios to compare", "checkbox", choices, given, "scenarios");
  const main = details.scenarios.find(({ name }) => name === details.main_scenario);
  const own = new Set();
  const list = el("div");
  const note = el("p.lead");

  function add(scenario) {
    const name = textInput(scenario.name);
    const settings = settingsForm(details, inFull(scenario), "scenarios.");
    const row = { name, settings };
    const remove = button("Remove this scenario", () => {
      own.delete(row);
      node.remove();
      adder.focus();
      announce(list);
    });
    const node = el("div.card", field({ label: "Name of the scenario" }, name), settings.node, remove);
    own.add(row);
    list.append(node);
    return row;
  }

  function show() {
    own.forEach(({ settings }) => settings.inherit(data.isOwn() ? null : main));
    const none = data.isOwn()
      ? "The listed ones were written for the example stock."
      : "With none chosen, all are compared.";
    note.textContent = `${none} The options and priors below apply to every scenario.`;
  }

  function write({ job, faults }) {
    const written = [...own].map(({ name, settings }) => ({
      name: name.value.trim() || undefined,
      ...settings.read(),
    }));
    const all = [...ticked.values(), ...written];
    job.scenarios = all.length ? all : undefined;
    if (!all.length && data.isOwn()) faults.push({ field: "scenarios", message: "Choose or add some scenarios." });
    const bundled = details.scenarios.filter(({ name }) => all.includes(name));
    faults.push(...lostDifferences([...bundled, ...written], job));
  }

  const adder = button("Add a scenario of your own", () => {
    add({ name: `scenario-${own.size + 1}` }).name.select();
    show();
    announce(list);
  });
  given.filter((scenario) => typeof scenario === "object").forEach(add);
  return { node: el("div", ticked.node, list, el("div.actions", adder), note), show, write };
}

// A setting for all the scenarios, such as one left from an earlier job, would make alike those that differ in it.
function lostDifferences(scenarios, job) {
  const message = "The scenarios differ in this, and a value here would replace it in all of them. Clear it.";
  return ["options", "priors"].flatMap((key) =>
    Object.keys(job[key] ?? {})
      .filter((name) => new Set(scenarios.map((scenario) => scenario[key]?.[name])).size > 1)
      .map((name) => ({ field: `${key}.${name}`, message })),
  );
}
