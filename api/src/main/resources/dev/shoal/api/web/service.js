// Requests to the service. Paths are relative, so that the page also works under a proxy's prefix.
import { askForToken, token } from "./token.js";

/** A request that did not succeed. The status is 0 if there was no answer; the faults are the problem's errors. */
export class Refusal extends Error {
  constructor(status, detail, faults = []) {
    super(detail);
    this.status = status;
    this.faults = faults.length ? faults : [{ message: detail }];
  }
}

const UNREACHABLE = "The service does not answer. Check that it is running, and that you are connected.";
const known = new Map();

/** A document that does not change while the service runs. */
export function constant(path) {
  if (!known.has(path)) {
    known.set(path, get(path));
    known.get(path).catch(() => known.delete(path));
  }
  return known.get(path);
}

/** Blank values are left out. */
export function withQuery(path, query) {
  const given = new URLSearchParams(Object.entries(query).filter(([, value]) => value)).toString();
  return given ? `${path}?${given}` : path;
}

export function jobPath(id, route = "", query = {}) {
  return withQuery(`v1/jobs/${encodeURIComponent(id)}${route && `/${route}`}`, query);
}

export async function get(path, options) {
  return parse(await (await content(path, options)).text());
}

/** The whole body of a reply. A transfer that breaks off is a refusal too. */
export async function content(path, options = {}) {
  const health = path.startsWith("v1/jobs") && (await constant("health"));
  for (let refused = null; ;) {
    // Another request may have been given a new token while this one was refused.
    const lacksToken = health.token_required && (!token() || token() === refused);
    if (lacksToken && !(await askForToken(Boolean(token())))) {
      throw new Refusal(401, "This service needs its token to show or run jobs.");
    }
    const sent = health.token_required && token();
    const headers = { ...options.headers, ...(sent && { Authorization: `Bearer ${sent}` }) };
    const [reply, body] = await exchange(path, { ...options, headers });
    // A service whose disk is full is unhealthy, and the page must still work so that jobs can be deleted.
    const isHealth = path === "health" && reply.headers.get("Content-Type")?.startsWith("application/json");
    if (reply.ok || isHealth) return body;
    const wantsToken = reply.status === 401 && reply.headers.get("WWW-Authenticate")?.startsWith("Bearer");
    if (!health || !wantsToken) throw await refusal(reply, body);
    // The service may have been started again, with a token, since the page was loaded.
    health.token_required = true;
    refused = sent;
  }
}

async function exchange(path, options) {
  try {
    const reply = await fetch(path, options);
    return [reply, await reply.blob()];
  } catch {
    throw new Refusal(0, UNREACHABLE);
  }
}

async function refusal(reply, body) {
  if (!reply.headers.get("Content-Type")?.startsWith("application/problem+json")) {
    return new Refusal(reply.status, `The request was answered with status ${reply.status}.`);
  }
  const { detail, errors } = JSON.parse(await body.text());
  return new Refusal(reply.status, detail, errors);
}

/** The body that carries a job and its parts, each a {name, file}. A part's `label` is what faults call its file. */
export async function multipart(job, parts) {
  const body = new FormData();
  body.append("job", JSON.stringify(job));
  for (const { name, file, label = file.name } of parts) body.append(name, new Blob([await bytes(file, label)]), label);
  return body;
}

// A browser will not read a file that has been saved again since it was chosen.
async function bytes(file, label) {
  try {
    return await file.arrayBuffer();
  } catch {
    const message = "The file has changed or moved since you chose it. Choose it again.";
    throw new Refusal(0, message, [{ message, file: label }]);
  }
}

/** JSON, in which a seed may have more digits than a JavaScript number keeps. */
export function parse(text) {
  return JSON.parse(text, (key, value, context) =>
    key === "seed" && typeof value === "number" && !Number.isSafeInteger(value) && context?.source
      ? context.source
      : value,
  );
}
