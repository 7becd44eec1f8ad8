// Which file holds which table. The form's display and its request both derive from this, and it knows no element.
import { freeName, guessTables, hasSheet } from "./file-guess.js";

/** A table of this ending gives the column cv of the table before it, as index_cv does for index. */
export const CVS = "_cv";

/**
 * A file is {name, blob, sheets, signature}, as `peek` gives it, and is told from others by identity, never by name.
 * One from an earlier job has `earlier`, its table's name.
 *
 * A slot is {file, picks}. A new file gets a new slot, so picks cannot outlive their file. A slot with no file may
 * have a `lack`, which says what must be chosen before the job can start. A file that took the place of another
 * of its name by a guess has that one as `displaced`, and one that the user chose from a table's list `isChosen`.
 */
export class ChosenTables {
  #tables;
  #earlier;
  #own = { files: [], slots: new Map() };
  /** The files that replace some of the example's tables. Null while the stock is the user's own. */
  #whatIf = null;

  /** `tables` are the model's, `earlier` an earlier job's files, and `saved` what `save` once gave. */
  constructor(tables, earlier, { isOwn, slots }) {
    this.#tables = tables;
    this.#earlier = new Map(earlier.map((file) => [file.earlier, file]));
    this.#earlier.forEach((file, table) => this.#own.slots.set(table, { file, picks: {} }));
    this.setOwn(isOwn);
    for (const { name: table } of tables.filter(({ name }) => slots[name] !== undefined)) {
      const { name, signature, isEarlier, lack, picks = {} } = slots[table] ?? {};
      if (!slots[table]) this.#slots.delete(table);
      else if (isEarlier && this.#earlier.has(table)) this.#slots.set(table, { file: this.#earlier.get(table), picks });
      else this.#slots.set(table, { lack: lack ?? (name && `Choose ${name} again.`), signature, picks });
    }
  }

  get isOwn() {
    return !this.#whatIf;
  }

  /** Those that the user gave for the stock that is chosen. */
  get files() {
    return (this.#whatIf ?? this.#own).files;
  }

  get #slots() {
    return (this.#whatIf ?? this.#own).slots;
  }

  /** The example always starts whole. Files that were given for it become the user's own tables on the way back. */
  setOwn(isOwn) {
    if (isOwn === this.isOwn) return;
    const given = this.#whatIf;
    this.#whatIf = isOwn ? null : { files: [], slots: new Map() };
    given?.files.forEach((file) => this.#keep(file));
    given?.slots.forEach((slot, table) => this.#slots.set(table, slot));
  }

  /** An earlier job's CVs give way to those in a new index, and do not follow to another stock. */
  slot(table) {
    const slot = this.#slots.get(table);
    return slot?.file?.earlier && (this.#givesWay(table) || this.#isLeftOut(table)) ? undefined : slot;
  }

  #givesWay(table) {
    return this.#indexOf(table)?.hasOwnCvs;
  }

  #isLeftOut(table) {
    const { file, isChosen } = this.#slots.get(table) ?? {};
    return file?.earlier && !isChosen && this.#indexOf(table)?.isUnrelated && this.isAnotherStock();
  }

  #indexOf(cvs) {
    return cvs.endsWith(CVS) ? this.#slots.get(cvs.slice(0, -CVS.length)) : undefined;
  }

  /** The tables of earlier CVs that are left out, and have none in their place. */
  leftOut() {
    return this.#names().filter((table) => this.#isLeftOut(table) && !this.#givesWay(table));
  }

  /** Each table with its slot, while the displaced file is still listed and has no use. */
  displacedNamesakes() {
    const isSpare = (file) => this.files.includes(file) && !this.uses(file).length;
    return [...this.#slots].filter(([, { displaced }]) => isSpare(displaced));
  }

  /** The files that can be chosen for a table. */
  offered(table) {
    const earlier = this.isOwn && !this.#givesWay(table) && this.#earlier.get(table);
    return [...(earlier ? [earlier] : []), ...this.files];
  }

  /** The tables that a file holds. */
  uses(file) {
    return this.#names().filter((table) => this.slot(table)?.file === file);
  }

  /** Takes files whose tables must be guessed. Each replaces only the tables that it seems to hold. */
  add(files) {
    files.forEach((file) => this.#keep(file));
    const guesses = files.flatMap((file) => this.#awaiting(file) ?? guessTables(file, this.#names()));
    const before = new Map(this.#slots);
    // One workbook of a stock's tables replaces another whole.
    if (guesses.filter(({ isSheet }) => isSheet).length > 1) {
      this.#slots.forEach((slot, table) => slot.isSheet && this.#slots.delete(table));
    }
    for (const table of this.#names()) {
      const own = guesses.filter((guess) => guess.table === table);
      const best = own.filter(({ rank }) => own.every((other) => other.rank <= rank));
      const lack = `${best.map(({ file }) => file.label).join(" or ")} could be this table. Choose one.`;
      if (!best.length) continue;
      const old = before.get(table)?.file;
      const displaced = old?.name === best[0].file.name ? old : undefined;
      this.#slots.set(table, best.length > 1 ? { lack, picks: {} } : { ...this.#filled(table, best[0]), displaced });
    }
  }

  #awaiting(file) {
    const tables = this.#names().filter((table) => this.#slots.get(table)?.signature === file.signature);
    return tables.length ? tables.map((table) => ({ table, file, rank: Infinity })) : null;
  }

  /** Takes a file for one table, or with null leaves the table without. */
  choose(table, file, isChosen = true) {
    if (!file) return void this.#slots.delete(table);
    if (!file.earlier) this.#keep(file);
    const guess = !file.earlier && guessTables(file, this.#names()).find((each) => each.table === table);
    this.#slots.set(table, { ...this.#filled(table, guess || { file }), isChosen });
  }

  // Picks that were kept over a reload wait for that very file, and those of a link for the first.
  #filled(table, { file, picks = {}, isSheet }) {
    const old = this.#slots.get(table);
    const isAwaited = old && !old.file && (old.lack ? old.signature === file.signature : true);
    return { file, isSheet: isSheet ?? hasSheet(file, table), picks: isAwaited ? old.picks : picks };
  }

  /** `picks` has some of `columns`, `where` and `rename`. */
  pick(table, picks) {
    const { file, isSheet, isChosen, displaced, picks: old } = this.#slots.get(table);
    const given = Object.entries({ ...old, ...picks }).filter(([, pick]) => Object.keys(pick).length);
    this.#slots.set(table, { file, isSheet, isChosen, displaced, picks: Object.fromEntries(given) });
  }

  /** Its tables go back to the earlier job's, if there are any. */
  remove(file) {
    for (const table of this.uses(file)) this.choose(table, (this.isOwn && this.#earlier.get(table)) || null, false);
    this.files.splice(this.files.indexOf(file), 1);
  }

  /** A file has been saved again on disk, and this is its new content. Its picks hold if its header is the same. */
  mend(old, file) {
    const header = ({ sheets }) => JSON.stringify(sheets.map((sheet) => sheet.header));
    this.files[this.files.indexOf(old)] = Object.assign(file, { label: old.label });
    for (const table of this.uses(old)) {
      const { picks, isSheet } = this.#slots.get(table);
      if (header(old) === header(file)) this.#slots.set(table, { file, picks, isSheet });
      else this.choose(table, isSheet && !hasSheet(file, table) ? null : file);
    }
  }

  /** Takes in how the service read the `request`. */
  learn({ tables, errors }) {
    for (const { name, cvs, series } of tables) {
      const clashes = cvs > 0 && errors.some(({ table }) => table === name + CVS);
      const slot = this.#slots.get(name);
      if (clashes && slot?.file && this.slot(name + CVS)?.file?.earlier) slot.hasOwnCvs = true;
      const earlier = this.#earlier.has(name + CVS) && this.#earlier.get(name);
      if (slot?.file && series && earlier) slot.isUnrelated = !continues(series, earlier);
    }
  }

  #keep(file) {
    if (this.files.includes(file)) return;
    file.label = freeName(file.name, (label) => this.files.some((other) => other.label === label));
    this.files.push(file);
  }

  #names() {
    return this.#tables.map(({ name }) => name);
  }

  /** The tables that are still an earlier job's. */
  stillEarlier() {
    return this.#names().filter((table) => this.slot(table)?.file?.earlier);
  }

  /** Whether any table is from a file that the user gave here. */
  isReplaced() {
    return this.files.some((file) => this.uses(file).length);
  }

  /** By the service's rule, other catches together with another index are another stock than the earlier job's. */
  isAnotherStock() {
    const gone = this.#tables.filter(({ name }) => this.#earlier.has(name) && !this.#slots.get(name)?.file?.earlier);
    const has = (role) => gone.some((table) => table.role === role);
    return (has("catch") && has("index")) || this.#tables.every((table) => table.optional || gone.includes(table));
  }

  /** The job's own keys, its `parts`, and the `faults` that keep it from starting. */
  request() {
    const used = new Map(this.#names().flatMap((name) => (this.slot(name)?.file ? [[name, this.slot(name)]] : [])));
    const book = this.isOwn && [...used.values()].find(({ file }) => this.#isWhole(file, used))?.file;
    const parts = book ? [{ name: "data", file: book.blob, label: book.label }] : [];
    const picked = {};
    for (const [table, { file, picks }] of used) {
      const isPlain = !Object.keys(picks).length;
      // The service would let the earlier CVs replace a sheet's own, but not those of a table that is sent by itself.
      const isInBook = file === book && isPlain && hasSheet(file, table) && !used.get(table + CVS)?.file.earlier;
      if (isInBook || this.#staysInIndex(table, used)) continue;
      const blob = this.#staysInIndex(table + CVS, used) ? file.withCvs : file.blob;
      parts.push({ name: this.isOwn ? table : `tables.${table}`, file: blob, label: file.label });
      if (!isPlain) picked[table] = picks;
    }
    const faults = this.#tables.flatMap(({ name, optional }) => {
      const needed = this.isOwn && !optional && !used.has(name) && "This table is needed. Choose its file.";
      const message = this.slot(name)?.lack ?? needed;
      return message ? [{ table: name, message }] : [];
    });
    const keys = this.isOwn ? { data: picked } : { tables: Object.keys(picked).length ? picked : undefined };
    return { keys, parts, faults };
  }

  // Sent once for all its sheets, unless that would bring in one that is not wanted.
  #isWhole(file, used) {
    const sheets = this.#names().filter((table) => hasSheet(file, table));
    return sheets.filter((table) => used.get(table)?.file === file).length > 1 && sheets.every((t) => used.has(t));
  }

  // An earlier index and its CVs are sent apart only when one of them has changed.
  #staysInIndex(table, used) {
    const index = table.endsWith(CVS) && used.get(table.slice(0, -CVS.length))?.file;
    const { file, picks } = used.get(table) ?? {};
    return Boolean(index?.withCvs && file?.earlier && !Object.keys(picks).length);
  }

  /** All but the files' content, as JSON can hold it. */
  save() {
    const saved = ({ file, lack, signature, picks }) =>
      file
        ? { name: file.label, signature: file.signature, isEarlier: Boolean(file.earlier), picks }
        : { lack, signature, picks };
    const slots = this.#names().map((table) => [table, this.#slots.has(table) ? saved(this.#slots.get(table)) : null]);
    return { isOwn: this.isOwn, slots: Object.fromEntries(slots) };
  }
}

// An updated index still has a series of the earlier one, which begins in the same year.
function continues(series, { sheets: [{ header, rows }] }) {
  const [label, year] = ["series", "year"].map((name) => header.indexOf(name));
  const starts = d3.rollup(
    rows,
    (own) => d3.min(own, (row) => Number(row[year])),
    (row) => row[label],
  );
  return series.some(({ name, years }) => starts.has(name) && starts.get(name) === years?.from);
}
