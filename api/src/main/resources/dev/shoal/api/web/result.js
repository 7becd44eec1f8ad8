// A job's result, in tabs. Each is made when it is first opened.
import { box, button, el, fill } from "./dom.js";
import { downloadsTab, reportButton } from "./downloads.js";
import { inPageWords } from "./pick-words.js";
import { keptProjectionForm } from "./projection-draft.js";
import { get, jobPath } from "./service.js";
import { summaryTab } from "./summary-table.js";

const USUAL_PEELS = 5;
const WITH_SUMMARY = ["fit", "mode", "eval", "survey-bias", "survey-index"];

// The fits of a job that has several, by the names that the routes take.
function fitsOf({ kind }, { posterior, scenarios, peels = USUAL_PEELS }) {
  if (kind === "retro") return Array.from({ length: peels + 1 }, (_, i) => `peel-${i}`);
  return kind === "compare" && posterior ? scenarios.map(({ name }) => name) : [];
}

/** `advice` has the `onAdvice` and `offers` with which the report makes buttons of its advice. */
export function resultView(job, stored, projectable, advice) {
  const fits = fitsOf(job, stored);
  const hasDraws = job.kind === "fit" || fits.length > 0;
  const projects = projectable && hasDraws && job.kind !== "retro" && job.state === "succeeded";
  const tabs = [
    { id: "report", label: "Report", make: () => reportTab(job, advice) },
    (hasDraws || WITH_SUMMARY.includes(job.kind)) && {
      id: "summary",
      label: "Summary table",
      make: (query) => summaryTab(job, fits, query),
    },
    { id: "downloads", label: "Downloads", make: () => downloadsTab(job, fits, hasDraws) },
    projects && { id: "project", label: "Project a procedure", make: () => projectTab(job) },
  ].filter(Boolean);
  for (const tab of tabs) {
    tab.link = el("a", { href: `#/jobs/${job.id}/${tab.id}` }, tab.label);
    tab.panel = el("div.tab", { "data-tab": tab.id });
  }

  async function load(tab, query) {
    fill(tab.panel, el("p.lead", { role: "status" }, "Loading…"));
    try {
      const { node, draw } = await tab.make(query);
      fill(tab.panel, node);
      draw?.();
    } catch (refusal) {
      fill(
        tab.panel,
        box("bad", "", refusal.message),
        button("Try again", () => load(tab, query)),
      );
    }
  }

  function open(id, query) {
    const wanted = tabs.find((tab) => tab.id === id) ?? tabs[0];
    for (const tab of tabs) {
      tab.panel.hidden = tab !== wanted;
      tab.link.ariaCurrent = tab === wanted ? "page" : null;
    }
    if (!wanted.panel.hasChildNodes()) load(wanted, query);
  }

  const links = el(
    "nav",
    { "aria-label": "Parts of the result" },
    tabs.map((tab) => tab.link),
  );
  return {
    node: el(
      "div",
      el("div.tabs", links, reportButton(job)),
      tabs.map((tab) => tab.panel),
    ),
    open,
  };
}

// Drawn once it is on the page, where its width is known.
async function reportTab(job, advice) {
  const report = await get(jobPath(job.id, "report", { format: "json" }));
  report.verdict.warnings.forEach((warning) => (warning.message = inPageWords(warning.message)));
  const node = el("div");
  return { node, draw: () => ShoalReport.render(report, node, advice) };
}

async function projectTab({ id, kind, model, converged }) {
  const lead = "Try a rule for setting catch limits on this stock's possible futures, or tune one to a risk.";
  const pooled = kind === "compare" && " The scenarios are pooled, with equal weights.";
  const form = await keptProjectionForm(id, { model, converged, source: { runs: [id] } }, {}, "Clear the form");
  return { node: el("div", el("p.lead", lead, pooled), form) };
}
