// The form that projects management procedures from a fit, or tunes one. Its fields are those that the service lists.
import { el, fill, folded } from "./dom.js";
import { checkbox, choiceGroup, field, filled, numberFields, selectInput, setChoices } from "./fields.js";
import { jobForm } from "./job-form.js";
import { settingFields } from "./projection-settings.js";
import { SEED } from "./sampler-form.js";
import { constant } from "./service.js";

const KINDS = [
  { value: "project", label: "Project", help: "See the risk and the catch that a rule gives." },
  { value: "tune", label: "Tune", help: "Find the value of one parameter that meets a risk." },
];
const STATISTICS = [
  ["risk", "Below the threshold at least once"],
  ["risk_1", "Below it, on average over the years"],
  ["risk_3", "Below it, in the worst year"],
];
const SIZE = [
  ["years", "Years", "20", "How far to project."],
  ["replicates", "Replicates", "10000", "How many futures to simulate."],
];

/**
 * The fit's `source` has the keys that name it in a job. The draft has the other keys, and `keep` is given such a draft
 * at each change, with the values of the fields that are out of sight too.
 */
export async function projectionForm({ model, converged, source }, draft, keep) {
  const catalogue = await constant("v1/procedures");
  const kind = choiceGroup("What to do", "radio", KINDS, [draft.kind ?? "project"]);
  const tunes = () => kind.values()[0] === "tune";
  const offered = catalogue.procedures.map(({ name, description }) => ({
    value: name,
    label: name,
    help: description,
  }));
  const picked = choiceGroup("Procedures", "checkbox", offered, draft.procedure ?? [offered[0].value], "procedure");
  const chosen = () => catalogue.procedures.filter(({ name }) => picked.values().includes(name));
  const given = new Map(Object.entries(draft.parameters ?? {}));
  const fields = (specs, how) => settingFields(specs, given, { unit: catalogue.units[model], ...how });
  const own = new Map(
    catalogue.procedures.map((each) => [each, fields(each.parameters, { procedure: each.name, lists: true })]),
  );
  const bounds = fields(catalogue.bounds, { lists: true });
  const options = fields([...catalogue.options, ...(catalogue.models[model] ?? [])]);
  const others = fields(unlisted(given, [...own.values(), bounds, options], picked.values(), catalogue.bounds), {
    lists: true,
  });
  const tuning = tuningFields(draft);
  const [size, seed] = [numberFields(SIZE, draft), numberFields([SEED], draft.sampler, "sampler.")];
  const allow = checkbox(
    "Go on although the fit has not converged. The result cannot be relied on.",
    draft.allow_unconverged,
    "allow_unconverged",
  );
  allow.node.hidden = converged !== false;
  const hint = el(
    "p.help",
    "To try several values, write a list, as “100, 200”, or a range with its step, as “100:400:100”.",
  );
  const parameters = el("div");

  function show() {
    [tuning.node.hidden, hint.hidden] = [!tunes(), tunes()];
    tuning.offer(chosen().flatMap((each) => each.parameters));
    fill(
      parameters,
      chosen().map((each) => [el("h2", `Parameters of ${each.name}`), own.get(each).node]),
    );
    own.forEach((group) => group.omit(tunes() && tuning.parameter.value));
  }

  function read() {
    const qualified = chosen().length > 1;
    const values = [
      ...chosen().map((each) => own.get(each).read(qualified)),
      ...[bounds, options, others].map((each) => each.read()),
    ];
    const job = { kind: kind.values()[0], ...source, procedure: picked.values() };
    Object.assign(job, { parameters: filled(Object.assign({}, ...values)) }, size.read(), tunes() && tuning.read());
    Object.assign(job, {
      allow_unconverged: (!allow.node.hidden && allow.input.checked) || undefined,
      sampler: filled(seed.read()),
    });
    return { job, parts: [], faults: faults() };
  }

  function typed() {
    const values = [...own.values(), bounds, options, others].map((each) => each.typed());
    const settings = { ...size.read(), ...tuning.read(), allow_unconverged: allow.input.checked, sampler: seed.read() };
    const parameters = filled(Object.assign({}, ...values));
    return { kind: kind.values()[0], procedure: picked.values(), parameters, ...settings };
  }

  function faults() {
    const lacks = (wrong, field, message) => (wrong ? [{ field, message }] : []);
    const caution = "The fit has not converged. Follow the advice in its report, or tick this to go on all the same.";
    return [
      ...lacks(!chosen().length, "procedure", "Choose a procedure."),
      ...lacks(tunes() && chosen().length > 1, "procedure", "Choose just one procedure to tune."),
      ...[...chosen().map((each) => own.get(each)), bounds, others].flatMap((each) => each.faults()),
      ...lacks(converged === false && !allow.input.checked, "allow_unconverged", caution),
    ];
  }

  [kind.node, picked.node, tuning.parameter].forEach((node) => node.addEventListener("input", show));
  show();
  const folds = [
    folded("Bounds on the catch limit", Boolean(filled(bounds.read())), bounds.node),
    folded("The risk's threshold, and the simulation", Boolean(filled(options.read())), options.node),
  ];
  const sizes = el("div.columns", size.nodes, seed.nodes);
  const content = [
    kind.node,
    picked.node,
    tuning.node,
    parameters,
    hint,
    others.node,
    el("h2", "Simulation"),
    sizes,
    folds,
    allow.node,
  ];
  const form = await jobForm("Start the simulation", read, content);
  form.addEventListener("input", () => keep(typed()));
  return form;
}

// What an earlier job set and no field shows, such as one procedure's own bound, or an option of another model.
function unlisted(given, groups, procedures, bounds) {
  const unknown = { description: "", accepts: "", by_default: "" };
  return [...given.keys()]
    .filter((name) => !groups.some((group) => group.shows(name, procedures)))
    .map((name) => ({ ...(bounds.find((bound) => name.endsWith(`.${bound.name}`)) ?? unknown), name }));
}

function tuningFields(draft) {
  const parameter = el("select");
  const risk = numberFields([["risk", "Risk to meet", "", "A probability: 0.1 is 10%."]], { risk: draft.risk ?? 0.1 });
  const statistic = selectInput(STATISTICS, draft.statistic);
  const node = el(
    "div.columns",
    field({ label: "Parameter to tune", place: "parameter" }, parameter),
    risk.nodes,
    field({ label: "Risk means", help: "The chance that biomass is that low.", place: "statistic" }, statistic),
  );
  let wanted = draft.parameter;
  parameter.addEventListener("input", () => (wanted = parameter.value));
  function offer(specs) {
    const listed = specs.some(({ name }) => name === wanted) || wanted === draft.parameter;
    setChoices(
      parameter,
      specs.map(({ name }) => [name, name]),
      listed ? wanted : undefined,
    );
  }
  return {
    node,
    parameter,
    offer,
    read: () => ({ parameter: parameter.value, ...risk.read(), statistic: statistic.value }),
  };
}
