// Which tables a dropped file holds. It is only a guess, which the form shows and the user can change.

/** As the service matches names: whatever their case, spaces and punctuation. */
const key = (name) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const stem = (name) => name.replace(/(\.(csv|tsv|tab|txt|dat|xls[xmb]?|ods))+$/i, "");

// What such files are called by users of JABBA, as in CatchSWO.csv, cpueSWO.csv and seSWO.csv.
const CV_FILE = /^(se|cv)(?![a-z])|(^|[^A-Za-z])(se|cv|SE|CV)(?![a-z])/;
const CUSTOMS = [
  ["index", /cpue|indices|survey/i],
  ["catch", /landings|removals/i],
  ["length_frequency", /length/i],
];
/** A name with one of these words is of another table than one whose own name lacks the word. */
const TOPICS = [/length|size/i, /at.?age|(^|[^a-z])ages?(?![a-z])/i, /weight/i, /bycatch|catchab/i];
const CATCH_RATE = /catch.?(rate|per.?(unit|effort))/i;
const CATCH = /^(catch|landings|removals)/i;
const INDEX = /^(cpue|index|indices|survey)/i;
const CATCH_ROWS = /^(total.?)?(catch(?!.?(rate|per))|land(ing|ed)|removal|harvest|yield)/i;
const INDEX_ROWS = /cpue|lpue|index|indices|survey|abundance|biomass|acoustic|catch.?(rate|per)/i;
const KIND_COLUMN = /^(metric|(data.?)?type|variable|measure|quantity|indicator)$/i;

/** Among several files for one table, the highest wins. */
const [SHEET, HINT, EXACT_NAME] = [0, 1, 2];

/** A file's name, with a number if that is needed to tell it from others. */
export function freeName(name, isTaken) {
  let free = name;
  for (let n = 2; isTaken(free); n++) free = name.replace(/(\.[^.]*)?$/, ` (${n})$1`);
  return free;
}

export function hasSheet({ sheets }, table) {
  return sheets.some(({ name }) => name && key(stem(name)) === key(table));
}

/** The sheet that the service would read for a table, as far as the page can tell. */
export function sheetFor({ sheets }, table) {
  return sheets.length === 1 ? sheets[0] : sheets.find((sheet) => hasSheet({ sheets: [sheet] }, table));
}

/** Each guess is a {table, file, rank, picks}. `isSheet` says that the table is a sheet of that name. */
export function guessTables(file, tables) {
  const lone = file.sheets.length === 1 ? file.sheets[0] : null;
  const both = lone && tables.includes("catch") && tables.includes("index") && catchAndIndex(lone);
  if (both) return Object.entries(both).map(([table, picks]) => ({ table, file, picks, rank: HINT }));
  const name = stem(file.name);
  const exact = tables.find((table) => key(table) === key(name));
  const sheets = tables.filter((table) => hasSheet(file, table));
  if (sheets.length > (exact ? 1 : 0)) return sheets.map((table) => ({ table, file, rank: SHEET, isSheet: true }));
  const table = exact ?? tableNamed(name, lone?.header ?? [], tables) ?? spictTable(lone, tables);
  return table ? [{ table, file, rank: exact ? EXACT_NAME : HINT }] : [];
}

function tableNamed(name, header, tables) {
  const fits = (table) => tables.includes(table) && TOPICS.every((topic) => !topic.test(name) || topic.test(table));
  if (fits("index_cv") && CV_FILE.test(name)) return isIndexWithErrors(name, header) ? "index" : "index_cv";
  if (CATCH_RATE.test(name)) return fits("index") ? "index" : undefined;
  const longestFirst = tables.toSorted((a, b) => b.length - a.length);
  const custom = ([table, pattern]) => fits(table) && pattern.test(name);
  return longestFirst.find((table) => fits(table) && key(name).includes(key(table))) ?? CUSTOMS.find(custom)?.[0];
}

// As "index with se.csv", or a "cpue_cv.csv" that has the columns cpue and cv.
function isIndexWithErrors(name, header) {
  const isValues = (column) => (/^(value|obs)/i.test(column) || INDEX.test(column)) && !CV_FILE.test(column);
  const hasBoth = header.some((column) => CV_FILE.test(column)) && header.some(isValues);
  return hasBoth || /(^|[^a-z])(with|and)[^a-z]*(se|cv)/i.test(name);
}

const hasColumn = ({ header }, name) => header.some((each) => key(each).replace(/\d+$/, "") === name);

function spictTable(sheet, tables) {
  const table = sheet && (hasColumn(sheet, "obsc") ? "catch" : hasColumn(sheet, "obsi") && "index");
  return tables.includes(table) ? table : undefined;
}

/** For a sheet that holds both tables, the picks of each. The service itself parts SPiCT's columns and a long table. */
function catchAndIndex(sheet) {
  const { header, rows } = sheet;
  const kinds = header.flatMap((name, i) => (KIND_COLUMN.test(name) ? rows.map((row) => row[i] ?? "") : []));
  const isLong = [CATCH_ROWS, INDEX_ROWS].every((pattern) => kinds.some((kind) => pattern.test(kind)));
  if (isLong || (hasColumn(sheet, "obsc") && hasColumn(sheet, "obsi"))) return { catch: {}, index: {} };
  const catches = header.filter((name) => CATCH.test(name));
  const indices = header.filter((name) => INDEX.test(name) && !/(cv|se)$/i.test(name));
  return catches.length === 1 && indices.length ? { catch: { columns: catches }, index: { columns: indices } } : null;
}
