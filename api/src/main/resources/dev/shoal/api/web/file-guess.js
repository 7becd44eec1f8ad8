// Which table a dropped file holds. It is only a guess, which the form shows and the user can change.

/** As the service matches names: whatever their case, spaces and punctuation. */
const key = (name) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const stem = (file) => file.name.replace(/\.[^.]*$/, "");

// What such files are called by users of JABBA, as in CatchSWO.csv, cpueSWO.csv and seSWO.csv.
const CUSTOMS = [
  ["index_cv", /^(se|cv)(?![a-z])|(^|[^A-Za-z])(se|cv|SE|CV)(?![a-z])/],
  ["index", /cpue|indices|survey/i],
  ["catch", /landings|removals/i],
];
const CATCH_COLUMN = /^(catch|landings|removals)/i;
const INDEX_COLUMN = /^(cpue|index|survey)/i;

export const sameName = (a, b) => key(a) === key(b);

/** The table that a file is named after. */
export function tableNamed(file, tables) {
  const name = key(stem(file));
  const custom = ([table, pattern]) => tables.includes(table) && pattern.test(stem(file));
  const longestFirst = tables.toSorted((a, b) => b.length - a.length);
  return (
    tables.find((table) => key(table) === name) ??
    CUSTOMS.slice(0, 1).find(custom)?.[0] ??
    longestFirst.find((table) => name.includes(key(table))) ??
    CUSTOMS.find(custom)?.[0]
  );
}

/** For a file with the catch beside an index, the columns of each table. Otherwise null. */
export function sharedColumns(header, tables) {
  const catches = header.filter((name) => CATCH_COLUMN.test(name));
  const indices = header.filter((name) => INDEX_COLUMN.test(name) && !/(cv|se)$/i.test(name));
  const shares = catches.length === 1 && indices.length && tables.includes("catch") && tables.includes("index");
  return shares ? { catch: catches, index: indices } : null;
}
