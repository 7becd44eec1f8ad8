// Numbers, times and jobs in words.

const KINDS = {
  fit: "Fit",
  mode: "Mode",
  compare: "Comparison",
  retro: "Retrospective",
  profile: "Profile",
  project: "Projection",
  tune: "Tuning",
  eval: "Evaluation",
  reproduce: "Published figures",
};

/** The service's name for a stock that was given none. */
const UNNAMED = /^the user's own (tables|model)$/;
const LONGEST_NAME = 80;

export function jobTitle({ kind, model, scenario, procedure }) {
  const subject = procedure ?? [model, scenario].filter(Boolean).join(", ");
  return [KINDS[kind] ?? "Calculation", subject].filter(Boolean).join(": ");
}

/** The title with the stock, for where it stands alone. */
export function jobName(job) {
  return [jobTitle(job), briefStockName(job)].filter(Boolean).join(" · ");
}

/** A long one is a description, as an example has, and begins with the name. */
export function briefStockName(job) {
  const stock = stockName(job);
  return stock.length > LONGEST_NAME ? stock.split(/[,:;] /)[0].slice(0, LONGEST_NAME) : stock;
}

export function stockName({ stock }) {
  return stock && !UNNAMED.test(stock) ? stock : "";
}

export function sentence(text) {
  // A symbol or a name, such as m or b_msy, keeps its case.
  const capital = /^(a |[a-z]{2,}([ ,:;-]|$))/.test(text) ? text[0].toUpperCase() + text.slice(1) : text;
  return /[.?]$|^$/.test(capital) ? capital : `${capital}.`;
}

/** A variable's name without its index. */
export function base(name) {
  return name.replace(/\[.*/, "");
}

export function count(n, noun) {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}

const UNDEFINED = "–";

export function fixed(value, decimals) {
  return value == null ? UNDEFINED : value.toFixed(decimals);
}

/** Four significant digits, and all of a whole part. */
export function figure(value) {
  if (value == null) return UNDEFINED;
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-4 || size >= 1e9) return value.toExponential(3);
  return size >= 1000 ? value.toFixed(0) : value.toPrecision(4);
}

export function moment(iso) {
  return new Date(iso).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

export function duration(from, to) {
  const seconds = (new Date(to) - new Date(from)) / 1000;
  return seconds < 120 ? `${seconds.toFixed(1)} s` : `${Math.round(seconds / 60)} min`;
}
