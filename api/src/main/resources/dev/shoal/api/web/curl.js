// The curl commands that do what the page does, for a POSIX shell.
import { button, el, folded } from "./dom.js";

function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function command(path, guarded, words) {
  const address = quoted(new URL(path, document.baseURI).href);
  const lines = [`curl ${address}`, ...(guarded ? ['-H "Authorization: Bearer $SHOAL_TOKEN"'] : []), ...words];
  return lines.join(" \\\n  ");
}

// curl reads ; and , in a file's name as syntax unless the name is in quotes of its own, and - as its input.
function partWords({ name, file, label }, _, parts) {
  if (file.written !== undefined) return `--form-string ${quoted(`${name}=${file.written}`)}`;
  // One folder cannot hold two files of one name, so the command calls them as the form does.
  const isTwin = parts.some((other) => other.file !== file && other.file.name === file.name);
  return `-F ${quoted(`${name}=@"./${((isTwin && label) || file.name).replace(/["\\]/g, "\\$&")}"`)}`;
}

export function submitCommand(job, parts, guarded) {
  const json = JSON.stringify(job);
  const words = parts.length
    ? [`--form-string ${quoted(`job=${json}`)}`, ...parts.map(partWords)]
    : ["-H 'Content-Type: application/json'", `--data-raw ${quoted(json)}`];
  return command("v1/jobs", guarded, words);
}

export function downloadCommand(path, name, guarded) {
  return command(path, guarded, [`--fail --compressed -o ${quoted(name)}`]);
}

/** A folded box for a command, which `show` replaces. */
export function commandBox(note) {
  const text = el("pre.command", { tabindex: 0 });
  const told = el("span.help", { role: "status" });
  async function copy() {
    getSelection().selectAllChildren(text);
    try {
      await navigator.clipboard.writeText(text.textContent);
      told.textContent = "Copied.";
    } catch {
      told.textContent = "It is selected: copy it with Ctrl+C, or Command+C.";
    }
  }
  const actions = el("div.actions", button("Copy the command", copy), told);
  return {
    node: folded("The same as a curl command", false, el("p.help", note), text, actions),
    show(shown) {
      text.textContent = shown;
      told.textContent = "";
    },
  };
}
