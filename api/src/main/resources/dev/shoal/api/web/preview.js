// Asks the service what a form would fit, whenever its tables, options or priors have changed.
import { Refusal, constant, get, multipart } from "./service.js";
import { token } from "./token.js";

/** So that a word is not checked letter by letter. */
const PAUSE_MILLIS = 300;
const fileIds = new WeakMap();
let files = 0;

export async function previewOf(job, parts = []) {
  return get("v1/jobs/preview", { method: "POST", body: await multipart(job, parts) });
}

function idOf(file) {
  if (!fileIds.has(file)) fileIds.set(file, ++files);
  return fileIds.get(file);
}

/** `answered` is given the preview of the latest request and no other, or else null and the refusal. */
export function previewer(answered) {
  let latest;
  let pending = null;

  async function send(job, parts, asksForToken) {
    if (job.data && !parts.length) return [null];
    if (!asksForToken && (await constant("health")).token_required && !token()) {
      return [null, new Refusal(401, "The service reads the tables only for those who have its token.")];
    }
    return [await previewOf(job, parts)];
  }

  /** `again` asks once more although nothing has changed, and for the token if need be. */
  function follow({ job: { model, data, tables, scenario, scenarios, options, priors }, parts }, again = false) {
    const job = { model, data, tables, scenario, scenarios, options, priors };
    const asked = JSON.stringify([job, parts.map(({ name, file }) => [name, idOf(file)])]);
    if (asked === latest && !again) return;
    latest = asked;
    const before = pending;
    const turn = (pending = (async () => {
      await Promise.all([before, new Promise((resolve) => setTimeout(resolve, PAUSE_MILLIS))]);
      if (pending !== turn) return;
      const answer = await send(job, parts, again).catch((refusal) => [null, refusal]);
      if (pending !== turn) return;
      pending = null;
      answered(...answer);
    })());
  }
  return { follow, pending: () => pending };
}
