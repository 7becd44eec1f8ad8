// A look at the start of a file, for the form's guesses and lists. Only the service really reads a table.
import { isWorkbook, textOf } from "./files.js";
import { peekWorkbook } from "./workbook.js";

const PEEK_BYTES = 1 << 20;
const HEADER_SEARCH = 100;

/** Each of its `sheets` has a `header` and `rows`. A text is one sheet with no name, and an unreadable file has none. */
export async function peek(blob) {
  const sheets = await (isWorkbook(blob) ? peekWorkbook(blob) : peekText(blob)).catch(() => []);
  const signature = JSON.stringify([blob.name, blob.size, blob.lastModified]);
  return { name: blob.name, blob, signature, sheets: sheets.map(({ name, lines }) => ({ name, ...table(lines) })) };
}

async function peekText(blob) {
  const text = await textOf(blob.slice(0, PEEK_BYTES));
  const lines = text.split(/[\r\n]+/).filter((line) => !/^(#|sep=)/.test(line));
  const delimiter = ["\t", ";", ",", "|"].find((each) => lines.slice(0, 5).some((line) => line.includes(each)));
  const cells = (line) => (delimiter ? d3.dsvFormat(delimiter).parseRows(line)[0] : line.trim().split(/\s+/)) ?? [];
  return [{ lines: lines.map((line) => cells(line).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"))) }];
}

// The header is the first line that is about as wide as the table. Titles are narrower.
function table(lines) {
  const widths = lines.slice(0, HEADER_SEARCH).map((cells) => cells.filter(Boolean).length);
  const at = widths.findIndex((width) => width > Math.max(1, Math.max(...widths) / 2));
  return { header: lines[at] ?? [], rows: lines.slice(at + 1) };
}
