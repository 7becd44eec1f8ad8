// Picks in the page's words: those that the user has made, and those that the service proposes.

export const PICKS = "Pick columns and rows";
export const SE_NATURAL = "se_natural";
export const SE_READINGS = new Map([
  ["cv", "Standard errors of the log index (CVs)"],
  [SE_NATURAL, "Standard errors on the index's own scale"],
]);
export const PLAIN_SE = /^(s\.?[ed]\.?|(std|standard)[ ._]*err(or)?)$/i;

// As in: the pick "where catch:area=north,south".
const PROPOSAL = /the pick "(columns|where|rename) ([^:"]*):([^="]*)=?([^"]*)"/g;

/** The picks as a phrase, or "" if there are none. */
export function picksInWords({ columns, where = {}, rename = {} }) {
  return [
    ...(columns ? [`Columns: ${columns.join(", ")}`] : []),
    ...Object.entries(where).map(([column, values]) => `Rows where ${column} is ${values.join(" or ")}`),
    ...Object.entries(rename).map(([header, column]) => `Read ${header} as ${column}`),
  ].join(". ");
}

/** The picks that a message of the service's proposes for a table. */
export function proposals(message, table) {
  const all = [...message.matchAll(PROPOSAL)].filter(([, , name]) => name === table);
  return all.map(([, , , header, value]) => ({ header, value }));
}

/** The message with the form's control in place of each pick that it proposes. */
export function inPageWords(message) {
  return message.replace(PROPOSAL, (_, pick, table, header, value) => {
    const isScale = pick === "rename" && SE_READINGS.has(value) && message.includes(`=${SE_NATURAL}"`);
    if (isScale) return `the choice “${SE_READINGS.get(value)}” under ${table}`;
    const deed = {
      columns: "",
      where: ` (keep only the rows where ${header} is ${value.replaceAll(",", ", ")})`,
      rename: ` (read ${header.replace(/^HEADER$/, "a column")} as ${value.replace(/^COLUMN$/, "what it holds")})`,
    }[pick];
    return `“${PICKS}” under ${table}${deed}`;
  });
}
