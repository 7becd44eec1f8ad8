// Starts a job once, however often its request has to be sent.
import { Refusal, get, multipart } from "./service.js";

const PREFIX = "shoal-start:";
/** For when the tab's storage is full. */
const keys = new Map();

/** The request was sent, and the service may or may not have taken the job. */
export class NoAnswer extends Refusal {}

/** Gives the job's status. A request keeps its Idempotency-Key until it has succeeded, also over a reload. */
export async function submit(job, parts) {
  const body = await multipart(job, parts);
  const request = PREFIX + (await digest(body));
  const key =
    sessionStorage.getItem(request) ?? keys.get(request) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  try {
    sessionStorage.setItem(request, key);
  } catch {
    keys.set(request, key);
  }
  const status = await get("v1/jobs", { method: "POST", body, headers: { "Idempotency-Key": key } }).catch(
    (refusal) => {
      // A proxy's 502 or 504 says as little as silence does.
      const isRefused = refusal.status >= 400 && refusal.status < 500;
      throw isRefused ? refusal : new NoAnswer(refusal.status, refusal.message);
    },
  );
  sessionStorage.removeItem(request);
  keys.delete(request);
  return status;
}

// FNV-1a, since a page that is served over plain HTTP has no SHA. The service refuses a key with another request.
async function digest(body) {
  let hash = 0x811c9dc5;
  for (const [name, content] of body) {
    const bytes = new Uint8Array(await new Blob([name, "\0", content]).arrayBuffer());
    for (const byte of bytes) hash = Math.imul(hash ^ byte, 0x01000193);
  }
  return hash >>> 0;
}
