// The list of jobs, a page at a time, kept up to date.
import { el, fill } from "./dom.js";
import { jobActions } from "./job-actions.js";
import { isActive, jobLink, stateBadge } from "./job-state.js";
import { poll } from "./poll.js";
import { stageBar, stageText } from "./progress.js";
import { get, withQuery } from "./service.js";
import { jobTitle, moment, stockName } from "./words.js";

const PAGE = 20;
const [BUSY_MILLIS, IDLE_MILLIS] = [700, 3000];
const STATES = {
  All: "",
  Queued: "queued",
  Running: "running",
  Finished: "succeeded",
  Failed: "failed",
  Cancelled: "cancelled",
};

export async function jobList(query, signal) {
  const [state, cursor] = [query.get("state") ?? "", query.get("cursor") ?? ""];
  const address = (values) => withQuery("#/jobs", values);
  const path = withQuery("v1/jobs", { state, cursor, limit: PAGE });
  const filters = Object.entries(STATES).map(([label, each]) =>
    el("a", { href: address({ state: each }), "aria-current": each === state && "page" }, label),
  );
  const [trouble, refusal, body, empty] = [el("div"), el("div"), el("tbody"), el("p.lead")];
  const titles = ["Job", "Submitted", "State", "R-hat", "ESS", "Actions"];
  const table = el(
    "table.jobs",
    el(
      "thead",
      el(
        "tr",
        titles.map((title) => el("th", title)),
      ),
    ),
    body,
  );
  const older = el("a.button", "Older jobs");
  const rows = new Map();
  let first = await get(path);

  async function refresh() {
    const { jobs, next } = first ?? (await get(path));
    first = null;
    for (const [id, row] of rows) {
      if (jobs.some((job) => job.id === id)) continue;
      row.node.remove();
      rows.delete(id);
    }
    // Rows stay where they are, or the keyboard's focus would be lost at every refresh.
    jobs.forEach((job, i) => {
      if (!rows.has(job.id)) rows.set(job.id, jobRow(job, jobActions(wake, refusal)));
      const row = rows.get(job.id);
      row.show(job);
      if (body.children[i] !== row.node) body.insertBefore(row.node, body.children[i] ?? null);
    });
    [table.hidden, empty.hidden, older.hidden] = [!jobs.length, jobs.length > 0, !next];
    if (next) older.href = address({ state, cursor: new URL(next, location).searchParams.get("cursor") });
    return jobs.some(isActive) ? BUSY_MILLIS : IDLE_MILLIS;
  }

  const wake = poll(refresh, trouble, signal);
  fill(
    empty,
    state || cursor ? "There are no such jobs." : ["No jobs yet. ", el("a", { href: "#/new" }, "Start one.")],
  );
  const paging = el("div.actions", cursor && el("a.button", { href: address({ state }) }, "Newest jobs"), older);
  const heading = [el("h1", "Jobs"), el("div.tabs", el("nav", { "aria-label": "States" }, filters))];
  return { title: "Jobs", node: el("div", heading, trouble, refusal, table, empty, paging) };
}

function jobRow(job, actions) {
  const state = el("td");
  const [rhat, ess] = ["R-hat", "ESS"].map((label) => el("td.numeric", { "data-label": label }));
  // A projection's title leaves out the model, which is all that is known of a stock with no name.
  const stock = stockName(job) || (job.procedure && job.model);
  const about = [job.parent && "Part of a comparison.", stock].filter(Boolean).join(" ");
  const name = el("td", jobLink(job.id, jobTitle(job)), el("p.help.brief", { title: about }, about));
  const node = el("tr", name, el("td", moment(job.submitted_at)), state, rhat, ess, el("td", actions.node));
  let last = {};
  function show(now) {
    if (JSON.stringify(now) === JSON.stringify(last)) return;
    const error = now.error && el("p.help.brief", { title: now.error }, now.error);
    fill(state, stateBadge(now), now.state === "running" && [stageBar(now), el("p.help", stageText(now))], error);
    // Once a job of several fits has ended, its progress is that of the last one alone.
    const chains = now.kind === "fit" || isActive(now) ? now.progress : null;
    rhat.textContent = chains?.rhat?.toFixed(3) ?? "";
    ess.textContent = chains?.ess_bulk?.toFixed(0) ?? "";
    actions.show(now);
    last = now;
  }
  return { node, show };
}
