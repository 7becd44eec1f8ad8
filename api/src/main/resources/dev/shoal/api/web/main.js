// The address's fragment says what is shown, so every view has a link that can be shared.
import { box, button, el, fill } from "./dom.js";
import { ignoreRepeats } from "./double-click.js";
import { jobList } from "./job-list.js";
import { jobPage } from "./job-page.js";
import { newJob } from "./new-job.js";

const main = document.querySelector("main");
let leaving = new AbortController();
let shown = null;

// A view is {node, title}. One with `follow` is first asked whether it can show the next address itself.
function open([page, id, tab], query, signal) {
  if (!page || page === "new") return newJob(query);
  if (page === "jobs") return id ? jobPage(id, tab, query, signal) : jobList(query, signal);
  throw new Error("There is no such page. Check the link.");
}

function failure(error) {
  const again = error.status !== undefined && error.status !== 404 && button("Try again", () => route());
  const title = "This cannot be shown";
  return { title, node: el("div", el("h1", title), box("bad", "", error.message), again) };
}

async function route(event) {
  const [, path, search] = location.hash.match(/^#?\/?([^?]*)\??(.*)$/);
  const [steps, query] = [path.split("/"), new URLSearchParams(search)];
  if (shown?.follow?.(steps, query)) return;
  leaving.abort();
  shown = null;
  const { signal } = (leaving = new AbortController());
  const view = await (async () => open(steps, query, signal))().catch(failure);
  if (signal.aborted) return;
  shown = view;
  document.title = `${view.title} · Shoal`;
  for (const link of document.querySelectorAll(".top nav a")) {
    link.ariaCurrent = link.hash === `#/${steps[0] || "new"}` ? "page" : null;
  }
  fill(main, view.node);
  if (event) {
    scrollTo(0, 0);
    main.focus({ preventScroll: true });
  }
}

// A file that misses its target would take the place of the page, and of all that was typed.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
}
ignoreRepeats();
addEventListener("hashchange", route);
route();
