// Numbers, times and jobs in words.

export const KINDS = {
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
export const UNNAMED = /^the user's own (tables|model)$/;

export function jobTitle({ kind, model, scenario }) {
  const subject = [model, scenario].filter(Boolean).join(", ");
  return [KINDS[kind], subject].filter(Boolean).join(": ") || kind;
}

export function stockName({ stock }) {
  return stock && !UNNAMED.test(stock) ? stock : "";
}

export function sentence(text) {
  const capital = /^[a-z]+[ ,:;]/.test(text) ? text[0].toUpperCase() + text.slice(1) : text;
  return /[.?]$|^$/.test(capital) ? capital : `${capital}.`;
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
