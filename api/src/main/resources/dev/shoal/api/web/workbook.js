// A peek into an xlsx file, for the form's guesses. One that cannot be made out is left for the service to judge.

const PEEK_CHARACTERS = 1 << 18;
const MOST_COLUMNS = 1000;
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Its sheets, each with its `name` and its first `lines` of cells. */
export async function peekWorkbook(file) {
  const parts = zipParts(await file.arrayBuffer());
  // Some programs put a prefix before every element's name.
  const text = async (path) =>
    ((await parts.find(({ name }) => name === `xl/${path}`)?.start()) ?? "").replace(/<\w+:/g, "<");
  const elements = async (path, name) => (await text(path)).match(new RegExp(`<${name} [^>]*`, "g")) ?? [];
  const links = await elements("_rels/workbook.xml.rels", "Relationship");
  const shared = (await text("sharedStrings.xml")).split("<si>").slice(1);
  async function sheet(element) {
    const link = links.find((each) => attribute(each, "Id") === attribute(element, "\\w+:id")) ?? "";
    const rows = (await text(attribute(link, "Target").replace(/^\/xl\//, ""))).split("<row").slice(1);
    return { name: attribute(element, "name"), lines: rows.map((row) => cells(row, shared)) };
  }
  return Promise.all((await elements("workbook.xml", "sheet")).map(sheet));
}

const attribute = (element, name) => unescaped(element.match(new RegExp(`\\s${name}="([^"]*)"`))?.[1] ?? "");

function cells(row, shared) {
  const found = [];
  for (const cell of row.split(/<c(?=[ >])/).slice(1)) {
    const letters = [...attribute(cell, "r").replace(/\d/g, "")];
    const column = letters.reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0) || found.length + 1;
    const value = cell.match(/<v>([^<]*)/)?.[1];
    const words = (holder) => captures(holder, /<t(?: [^>]*)?>([^<]*)/g).join("");
    const text = attribute(cell, "t") === "s" ? words(shared[value] ?? "") : (value ?? words(cell));
    if (column <= MOST_COLUMNS) found[column - 1] = unescaped(text).trim();
  }
  return Array.from(found, (cell) => cell ?? "");
}

const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, captured]) => captured);

function unescaped(text) {
  const character = (all, name) =>
    name[0] === "#" ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES[name] ?? all);
  return text.replace(/&(#?\w+);/g, character);
}

// From the central directory at the archive's end. The offsets are those of PKWARE's APPNOTE, section 4.3.
function zipParts(buffer) {
  const view = new DataView(buffer);
  const [short, long] = [(at) => view.getUint16(at, true), (at) => view.getUint32(at, true)];
  let end = buffer.byteLength - 22;
  while (long(end) !== 0x06054b50) end--;
  const parts = [];
  for (let at = long(end + 16); long(at) === 0x02014b50; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    const [isDeflated, size, header] = [short(at + 10) === 8, long(at + 20), long(at + 42)];
    const from = header + 30 + short(header + 26) + short(header + 28);
    const name = new TextDecoder().decode(buffer.slice(at + 46, at + 46 + short(at + 28)));
    parts.push({ name, start: () => startOf(new Blob([buffer.slice(from, from + size)]).stream(), isDeflated) });
  }
  return parts;
}

async function startOf(stream, isDeflated) {
  const bytes = isDeflated ? stream.pipeThrough(new DecompressionStream("deflate-raw")) : stream;
  const reader = bytes.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  while (text.length < PEEK_CHARACTERS) {
    const { value, done } = await reader.read();
    if (done) break;
    text += value;
  }
  return text;
}
