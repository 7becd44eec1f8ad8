// From an axis of the document to a scale and its ticks.

const COORDINATES = { x: ["x", "x2"], y: ["y", "y2", "low", "high"] };

// All the places that layers take along one direction.
function places(layers, direction) {
  return layers.flatMap((layer) => {
    if (layer.type === "rule") return layer.horizontal === (direction === "y") ? [layer.at] : [];
    if (layer.type === "bars" && direction === "x") {
      return layer.x.flatMap((x) => [x - layer.width / 2, x + layer.width / 2]);
    }
    return COORDINATES[direction].flatMap((key) => layer[key] ?? []);
  });
}

function fitScale(axis, layers, direction) {
  const log = axis.ticks === "log";
  const values = places(layers, direction).filter((value) => value !== null && (!log || value > 0));
  const forward = log ? Math.log : (value) => value;
  const back = log ? Math.exp : (value) => value;
  const low = forward(axis.from ?? d3.min(values) ?? 1);
  const high = Math.max(low, forward(axis.to ?? d3.max(values) ?? 1));
  const margin = high > low ? (high - low) * (direction === "y" ? 0.05 : 0.02) : Math.abs(low) * 0.05 || 1;
  const domain = [axis.from ?? back(low - margin), high > low && axis.to !== null ? axis.to : back(high + margin)];
  return (log ? d3.scaleLog() : d3.scaleLinear()).domain(domain);
}

// About `count` ticks, as {value, text}.
function ticksOf(axis, scale, count) {
  if (axis.ticks === "none") return [];
  if (axis.categories.length) return axis.categories.map((text, value) => ({ value, text }));
  const values = axis.ticks === "log" ? logTicks(scale, count) : scale.ticks(count);
  const shown = axis.ticks === "whole" ? values.filter(Number.isInteger) : values;
  const largest = d3.max(shown, Math.abs);
  const extreme = largest >= 1e7 || largest < 1e-3;
  const format =
    axis.ticks === "whole" ? String
    : axis.ticks === "percent" ? d3.format(".6~%")
    : extreme ? (value) => (value === 0 ? "0" : d3.format(".6~e")(value))
    : axis.ticks === "log" ? d3.format(".6~g")
    : scale.tickFormat(count, "f");
  return shown.map((value) => ({ value, text: format(value) }));
}

// The finest of 1-2-5, 1-3 and powers of ten that is not too many.
function logTicks(scale, count) {
  const [low, high] = scale.domain();
  if (high / low < 10) return d3.ticks(low, high, count);
  const powers = d3.range(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)) + 1);
  const within = (steps) =>
    powers.flatMap((power) => steps.map((step) => Number(`${step}e${power}`))).filter((v) => v >= low && v <= high);
  const ticks = [[1, 2, 5], [1, 3]].map(within).find((values) => values.length <= count + 1) ?? within([1]);
  return ticks.filter((_, i) => i % Math.ceil(ticks.length / (count + 1)) === 0);
}

// A number in a tooltip or an alternative text.
function spoken(axis, value) {
  if (axis.categories.length) return axis.categories[Math.round(value)];
  if (axis.ticks === "percent") return d3.format(".1~%")(value);
  return Math.abs(value) >= 1000 ? d3.format("d")(value) : d3.format(".4~g")(value);
}
