// How far a running job has come, and how near its chains are to converging.
import { el, fill } from "./dom.js";
import { fixed } from "./words.js";

const STAGES = {
  search: "Searching for the mode",
  warmup: "Warming up",
  sampling: "Sampling",
  calculation: "Calculating",
  parts: "Running its parts",
};
const RHAT_LIMIT = 1.01;

export function stageText({ state, progress }) {
  if (state === "queued") return "Waiting for its turn";
  if (!progress) return "Starting";
  const draws = progress.stage === "sampling" ? `: ${progress.done} draws a chain` : "";
  return [progress.task, STAGES[progress.stage] + draws].filter(Boolean).join(" · ");
}

/** With no value, the browser shows a bar as busy. */
export function stageBar({ state, progress }) {
  const share = state === "queued" ? 0 : progress?.expected > 0 ? Math.min(1, progress.done / progress.expected) : null;
  return el("progress", { max: 1, value: share, "aria-label": "Progress of this stage" });
}

function convergenceGauges(targetEss) {
  return [
    gauge("R-hat", `Do the chains agree? It must fall to ${RHAT_LIMIT}.`, "rhat", 3, [RHAT_LIMIT, 1]),
    gauge("ESS", `What the draws are worth in independent ones. It must reach ${targetEss}.`, "ess_bulk", 0, [
      targetEss,
      0,
    ]),
    gauge("Divergences", "Steps that went astray. There should be few or none.", "divergences", 0, [0, 1]),
  ];
}

/** The chains are judged as they go only if they are to stop once they converge. */
export function progressPanel({ target_ess, draws } = {}) {
  const stage = el("div");
  const gauges = target_ess && !draws ? convergenceGauges(target_ess) : [];
  const dials = el(
    "div.gauges",
    gauges.map(({ node }) => node),
  );
  const note = el("p.help", "The job goes on if you close this page. You will find it under Jobs.");
  let task;
  function show(job) {
    fill(stage, el("p.stage", stageText(job)), stageBar(job));
    gauges.forEach((each) => each.show(job.progress ?? {}, job.progress?.task !== task));
    task = job.progress?.task;
  }
  return { node: el("div.progress", stage, dials, note), show };
}

// A number, over its course since the page was opened. The dashed line is its goal.
function gauge(name, help, key, decimals, [goal, alsoInView]) {
  const [value, chart] = [el("b.value"), el("div")];
  const svg = d3.select(chart).append("svg").attr("viewBox", "0 0 200 50").attr("preserveAspectRatio", "none");
  const [aim, path] = ["goal", "course"].map((kind) => svg.append("path").attr("class", kind));
  svg.attr("aria-hidden", "true");
  const course = new Map();
  function show(progress, afresh) {
    if (afresh) course.clear();
    value.textContent = fixed(progress[key], decimals);
    if (progress.stage === "sampling" && progress[key] != null) course.set(progress.done, progress[key]);
    const x = d3.scaleLinear(d3.extent(course.keys()), [0, 200]);
    const y = d3.scaleLinear(d3.extent([goal, alsoInView, ...course.values()]), [47, 3]);
    aim.attr("d", `M0,${y(goal)}H200`);
    path.attr(
      "d",
      d3.line(
        ([done]) => x(done),
        ([, each]) => y(each),
      )(course),
    );
  }
  return { node: el("div.gauge", { "data-gauge": key }, el("span", name), value, chart, el("p.help", help)), show };
}
