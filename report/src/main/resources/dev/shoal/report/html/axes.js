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
  const [least, greatest] = d3.extent(places(layers, direction));
  const low = axis.from ?? least ?? 0;
  const high = Math.max(low, axis.to ?? greatest ?? 0);
  const margin = high > low ? (high - low) * (direction === "y" ? 0.05 : 0.02) : Math.abs(low) * 0.05 || 1;
  return d3.scaleLinear().domain([axis.from ?? low - margin, high > low && axis.to !== null ? high : high + margin]);
}

// About `count` ticks, as {value, text}.
function ticksOf(axis, scale, count) {
  if (axis.ticks === "none") return [];
  if (axis.categories.length) return axis.categories.map((text, value) => ({ value, text }));
  const values = scale.ticks(count).filter((value) => axis.ticks !== "whole" || Number.isInteger(value));
  const format = tickFormat(axis, scale, count, d3.max(values, Math.abs));
  return values.map((value) => ({ value, text: format(value) }));
}

function tickFormat(axis, scale, count, largest) {
  if (axis.ticks === "whole") return String;
  if (axis.ticks === "percent") return d3.format(".6~%");
  if (largest >= 1e7 || largest < 1e-3) return (value) => (value === 0 ? "0" : d3.format(".6~e")(value));
  return scale.tickFormat(count, largest >= 1e4 ? ",f" : "f");
}

// A number in a tooltip or an alternative text.
function spoken(axis, value) {
  if (axis.categories.length) return axis.categories[Math.round(value)];
  if (axis.ticks === "percent") return d3.format(".1~%")(value);
  return Math.abs(value) >= 1000 ? d3.format("d")(value) : d3.format(".4~g")(value);
}
