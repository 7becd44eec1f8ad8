// The scenario of a job, or those of a comparison, and the settings that are laid over them.
import { button, el } from "./dom.js";
import { announce, choiceGroup, field, setChoices, textInput } from "./fields.js";
import { settingsForm } from "./settings-form.js";
import { sentence } from "./words.js";

const EARLIER = "(earlier)";

/** `carried` has the settings of each scenario of an earlier job. */
export function scenarioForm(details, draft, data, kind, carried) {
  // A stored job has a scenario of its own, whose settings are shown as the job's.
  const named = draft.scenario?.constructor === Object ? draft.scenario : null;
  const given = (key) => ({ ...named?.[key], ...draft[key] });
  const settings = settingsForm(details, { options: given("options"), priors: given("priors") }, "", carried.one);
  const one = oneScenario(details, named ? named.name && EARLIER : draft.scenario, named, data);
  const several = severalScenarios(details, draft.scenarios ?? [], carried.several, data);
  const compares = () => kind.value() === "compare";
  let built = [];

  function show() {
    one.show();
    [one.node.hidden, several.node.hidden] = [compares(), !compares()];
    settings.inherit(compares() ? null : one.bundled());
    settings.suit(takingPriors(built), data);
    several.show(built);
  }

  function write(request) {
    const { job, kept } = request;
    const isEarlier = one.select.value === EARLIER;
    Object.assign(job, settings.read());
    Object.assign(kept, settings.save(), { scenario: isEarlier ? { name: named.name } : one.chosen() });
    kept.scenarios = several.save();
    // Without the example's settings, it is not the scenario of that name.
    const isWhole = !(data.isAnotherStock() && carried.one?.borrowed.length);
    if (compares()) several.write(request);
    else job.scenario = isEarlier ? (isWhole && { name: named.name }) || undefined : one.select.value || undefined;
  }

  /** Takes in the parameters that the service found. */
  function learn({ scenarios }) {
    if (scenarios.length) built = scenarios;
    show();
  }

  // The earlier job's settings would hide every one of another scenario's.
  if (named?.name) one.select.addEventListener("input", settings.dropCarried, { once: true });
  [one.select, data.node, kind.node, several.node].forEach((node) => node.addEventListener("input", show));
  show();
  return { node: el("div", one.node, several.node, settings.node), write, learn };
}

/** The parameters that take a prior in every one of these scenarios. Undefined if there are none to tell by. */
function takingPriors(scenarios) {
  const names = scenarios.map(({ parameters }) => parameters.filter((p) => p.takes_prior).map(({ name }) => name));
  return names[0]?.filter((name) => names.every((others) => others.includes(name)));
}

function oneScenario(details, first, earlier, data) {
  const select = el("select");
  const node = field({ label: "Scenario", place: "scenario" }, select);
  const bundled = () => details.scenarios.find(({ name }) => name === select.value);
  let chosen = first;
  select.addEventListener("input", () => (chosen = select.value));

  function show() {
    const choices = [
      ...(chosen === EARLIER ? [[EARLIER, `As in the earlier job: ${earlier.name}`]] : []),
      ...(data.isOwn() ? [["", "None: the model's defaults"]] : []),
      ...details.scenarios.map(({ name, description }) => [name, `${name}: ${description}`]),
    ];
    setChoices(select, choices, chosen || (data.isOwn() ? "" : details.main_scenario));
    const foreign = data.isOwn() ? " It was written for the example stock: check that it suits yours." : "";
    node.querySelector(".help").textContent = bundled()
      ? sentence(bundled().description) + foreign
      : "A scenario is a named set of options and priors.";
  }
  return { node, select, bundled, show, chosen: () => chosen || undefined };
}

function severalScenarios(details, given, carried, data) {
  const choices = details.scenarios.map(({ name, description }) => ({ value: name, label: name, help: description }));
  const ticked = choiceGroup("Scenarios to compare", "checkbox", choices, given, "scenarios");
  const main = details.scenarios.find(({ name }) => name === details.main_scenario);
  const own = new Set();
  const list = el("div");
  const note = el("p.lead");

  function add(scenario) {
    const name = textInput(scenario.name);
    const settings = settingsForm(details, scenario, "scenarios.", carried?.get(scenario.name));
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

  function show(built) {
    for (const { name, settings } of own) {
      settings.inherit(data.isOwn() ? null : main);
      settings.suit(takingPriors(built.filter((scenario) => scenario.name === name.value.trim())), data);
    }
    const none = data.isOwn()
      ? "The listed ones were written for the example stock."
      : "With none chosen, all are compared.";
    note.textContent = `${none} The options and priors below apply to every scenario.`;
  }

  const ownScenarios = (how) =>
    [...own].map(({ name, settings }) => ({ name: name.value.trim() || undefined, ...settings[how]() }));
  const save = () => [...ticked.values(), ...ownScenarios("save")];

  function write({ job, faults }) {
    const written = ownScenarios("read");
    const all = [...ticked.values(), ...written];
    job.scenarios = all.length ? all : undefined;
    if (!all.length && data.isOwn()) faults.push({ field: "scenarios", message: "Choose or add some scenarios." });
    const bundled = details.scenarios.filter(({ name }) => all.includes(name));
    faults.push(...lostDifferences([...bundled, ...written], job));
  }

  const adder = button("Add a scenario of your own", () => {
    add({ name: `scenario-${own.size + 1}` }).name.select();
    announce(list);
  });
  given.filter((scenario) => typeof scenario === "object").forEach(add);
  return { node: el("div", ticked.node, list, el("div.actions", adder), note), show, write, save };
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
