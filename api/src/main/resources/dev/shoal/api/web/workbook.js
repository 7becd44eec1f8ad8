// A peek into an xlsx file, for the form's guesses. One that cannot be made out is left for the service to judge.

const PEEK_CHARACTERS = 1 << 18;
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const peeked = new WeakMap();

/** The names of its `sheets`, and for a lone sheet its `header`. Either may be empty. */
export function peekWorkbook(file) {
  if (!peeked.has(file))
    peeked.set(
      file,
      peek(file).catch(() => ({ sheets: [], header: [] })),
    );
  return peeked.get(file);
}

async function peek(file) {
  const parts = zipParts(await file.arrayBuffer());
  const text = async (pattern) => (await parts.find(({ name }) => pattern.test(name))?.start()) ?? "";
  const sheets = captures(await text(/^xl\/workbook\.xml$/), /<sheet [^>]*?name="([^"]*)"/g).map(unescaped);
  if (sheets.length !== 1) return { sheets, header: [] };
  const shared = (await text(/^xl\/sharedStrings\.xml$/)).split("<si>").slice(1);
  const words = (cell) =>
    captures(/ t="s"/.test(cell) ? (shared[cell.match(/<v>(\d+)/)?.[1]] ?? "") : cell, /<t(?: [^>]*)?>([^<]*)/g);
  const names = (row) =>
    row
      .split("<c ")
      .map((cell) => unescaped(words(cell).join("")).trim())
      .filter(Boolean);
  const rows = (await text(/^xl\/worksheets\/[^/]+\.xml$/)).split("<row").slice(1);
  return { sheets, header: rows.map(names).find((row) => row.length > 1) ?? [] };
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
