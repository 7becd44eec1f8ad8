// The kind of job, and what only that kind takes.
import { el, newId } from "./dom.js";
import { checkbox, choiceGroup, field, numberFields, textInput } from "./fields.js";

const KINDS = [
  { value: "fit", label: "Fit", help: "The assessment: sample the posterior until the chains converge." },
  { value: "mode", label: "Mode", help: "A quick look: the best-fitting values, with standard errors." },
  { value: "compare", label: "Compare", help: "Several scenarios side by side." },
  { value: "retro", label: "Retrospective", help: "Fit again without the last years, and see if the estimates drift." },
  { value: "profile", label: "Profile", help: "See which data pull one parameter which way." },
];
const FOR_BUGS = ["fit", "mode", "profile"];
const RETRO = [["peels", "Years to remove", "5", "One fit is made for each, besides the full one."]];
const PROFILE = [
  ["from", "From", "automatic", "Its least value."],
  ["to", "To", "automatic", "Its largest value."],
  ["points", "Points", "15", "How many values are tried."],
];

export function kindForm(details, draft, isBugs) {
  if (details.kind !== "fit") {
    const write = ({ job }) => (job.kind = details.kind);
    return { node: el("div"), value: () => details.kind, samples: () => false, isRandom: () => true, write };
  }
  const offered = isBugs ? KINDS.filter(({ value }) => FOR_BUGS.includes(value)) : KINDS;
  const first = offered.some(({ value }) => value === draft.kind) ? draft.kind : "fit";
  const kinds = choiceGroup("Kind of job", "radio", offered, [first], "kind");
  const value = () => kinds.values()[0];
  const posterior = checkbox(
    "Sample each posterior. Otherwise the modes are compared, which is quicker.",
    draft.posterior,
    "posterior",
  );
  const [retro, profile] = [numberFields(RETRO, draft), numberFields(PROFILE, draft)];
  const parameter = parameterField(details.parameters ?? [], draft.parameter);
  const own = {
    compare: { node: posterior.node, read: () => ({ posterior: posterior.input.checked || undefined }) },
    retro: { node: el("div.columns", retro.nodes), read: retro.read },
    profile: {
      node: el("div.columns", parameter.nodes, profile.nodes),
      read: () => ({ parameter: parameter.input.value.trim() || undefined, ...profile.read() }),
    },
  };
  const show = () => Object.entries(own).forEach(([kind, { node }]) => (node.hidden = kind !== value()));
  kinds.node.addEventListener("input", show);
  show();
  const samples = () => ["fit", "retro"].includes(value()) || (value() === "compare" && posterior.input.checked);
  return {
    node: el(
      "div",
      kinds.node,
      Object.values(own).map(({ node }) => node),
    ),
    value,
    samples,
    isRandom: samples,
    write({ job, kept, faults }) {
      Object.values(own).forEach(({ read }) => Object.assign(kept, read()));
      Object.assign(job, { kind: value() }, own[value()]?.read());
      if (value() === "profile" && !job.parameter) faults.push({ field: "parameter", message: "Name a parameter." });
    },
  };
}

function parameterField(parameters, chosen) {
  const single = parameters.filter(({ name }) => !name.includes("["));
  const options = single.map(({ name, description }) => el("option", { value: name }, description));
  const list = el("datalist", { id: newId() }, options);
  const input = textInput(chosen, "", { list: list.id });
  const help = `Such as ${single
    .slice(0, 3)
    .map(({ name }) => name)
    .join(", ")}.`;
  return { input, nodes: [field({ label: "Parameter", help, place: "parameter" }, input), list] };
}
