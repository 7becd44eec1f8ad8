// Choosing and reading files.
import { button, el } from "./dom.js";

/** A file that is on no disk: a curl command must carry its text. */
export function writtenFile(name, text) {
  return Object.assign(new File([text], name), { written: text });
}

export function isWorkbook(file) {
  return /\.(xls[xmb]?|ods)$/i.test(file.name);
}

/** Whether it has been saved again, or moved, since it was chosen. A browser will not read such a file. */
export function isStale(file) {
  return file.arrayBuffer().then(
    () => false,
    () => true,
  );
}

export async function isSameFile(a, b) {
  if (a.name !== b.name || a.size !== b.size || a.lastModified !== b.lastModified) return false;
  const both = await Promise.all([a, b].map((file) => file.arrayBuffer())).catch(() => []);
  const [first, second] = both.map((buffer) => new Uint8Array(buffer));
  return Boolean(first?.every((byte, i) => byte === second[i]));
}

/** A button that opens the browser's chooser. The purpose tells it from others, for those who hear the page. */
export function fileButton(label, purpose, multiple, take) {
  const input = el("input", { type: "file", multiple, hidden: true });
  input.addEventListener("change", () => {
    const files = [...input.files];
    // Or the same file could not be chosen again once it is mended.
    input.value = "";
    if (files.length) take(files);
  });
  const opener = Object.assign(
    button(label, () => input.click()),
    { ariaLabel: `${label} for ${purpose}` },
  );
  return el("span", opener, input);
}

/** Makes a node take the files that are dropped on it. */
export function dropTarget(node, take) {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  node.addEventListener("dragover", (event) => node.classList.toggle("dropping", hasFiles(event)));
  node.addEventListener("dragleave", () => node.classList.remove("dropping"));
  node.addEventListener("drop", (event) => {
    node.classList.remove("dropping");
    if (event.dataTransfer.files.length) take([...event.dataTransfer.files]);
  });
  return node;
}

/** In the encodings that the service reads: UTF-16 with its mark, UTF-8, and else Windows-1252. */
export async function textOf(blob) {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const mark = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2)];
  try {
    return new TextDecoder(mark ?? "utf-8", { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
