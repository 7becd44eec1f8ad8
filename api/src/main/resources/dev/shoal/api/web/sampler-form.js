// The sampler's settings, for the kinds of job that have any.
import { el, folded } from "./dom.js";
import { field, filled, numberFields, selectInput } from "./fields.js";

const ALGORITHMS = [
  ["", "nuts (the default)"],
  ["gibbs", "gibbs"],
  ["adaptive-mh", "adaptive-mh"],
];
export const SEED = ["seed", "Seed", "random", "The same seed gives the same result."];
const NUMBERS = [
  ["chains", "Chains", "16", "Independent runs, which must agree."],
  ["target_ess", "Target ESS", "1000", "Sampling goes on until the draws are worth this many independent ones."],
  ["max_seconds", "Time limit", "none", "In seconds. It stops then, converged or not."],
  ["draws", "Draws", "until converged", "Kept by each chain. It stops then, converged or not."],
  ["warmup", "Warm-up", "automatic", "Iterations of each chain before any is kept."],
  ["thin", "Thinning", "automatic", "Keeps one iteration in this many."],
  ["target_accept", "Target acceptance", "automatic", "Nearer to 1 is slower, with fewer divergences."],
  ["threads", "Threads", "automatic", "How many processor cores it may use."],
];

export function samplerForm(draft, kind) {
  const given = { seed: draft.seed, ...draft.sampler };
  const algorithm = selectInput(ALGORITHMS, given.algorithm === "nuts" ? "" : given.algorithm);
  const help = "nuts suits nearly every model. gibbs needs no gradient.";
  const [seed, numbers] = [numberFields([SEED], given, "sampler."), numberFields(NUMBERS, given, "sampler.")];
  const sampling = [field({ label: "Sampler", help, place: "sampler.algorithm" }, algorithm), ...numbers.nodes];
  const node = folded("Sampling", Boolean(filled(given)), el("div.columns", seed.nodes, sampling));

  function show() {
    node.hidden = !kind.isRandom();
    sampling.forEach((each) => (each.hidden = !kind.samples()));
  }

  function write({ job, kept }) {
    kept.sampler = filled({ ...seed.read(), algorithm: algorithm.value, ...numbers.read() });
    const steering = kind.samples() && { algorithm: algorithm.value, ...numbers.read() };
    job.sampler = kind.isRandom() ? filled({ ...seed.read(), ...steering }) : undefined;
  }

  kind.node.addEventListener("input", show);
  show();
  return { node, write };
}
