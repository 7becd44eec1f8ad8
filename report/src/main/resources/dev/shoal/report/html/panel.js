// One panel as SVG, drawn at the width that it has on the screen. Its viewBox lets it shrink for print.

// The usual width of a character in a figure, in pixels. Measuring would need the panel to be visible already.
const CHARACTER = 6.4;

function shorten(text, pixels) {
  const most = Math.max(4, Math.floor(pixels / CHARACTER));
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

// On two lines if it is too long for one.
function wrap(text, pixels) {
  const most = Math.floor(pixels / CHARACTER);
  if (text.length <= most) return text ? [text] : [];
  const unit = text.lastIndexOf(" (");
  const cut = unit > 0 && unit <= most ? unit : text.lastIndexOf(" ", most);
  return (cut > 0 ? [text.slice(0, cut), text.slice(cut + 1)] : [text]).map((line) => shorten(line, pixels));
}

function drawPanel(holder, panel, outerWidth, plannedHeight, title) {
  const rows = panel.y.categories.length;
  const [top, right, bottom] = [6, 14, panel.x.label || rows ? 38 : 22];
  const height = rows ? Math.max(50, 17 * rows) : plannedHeight - top - bottom;
  const y = fitScale(panel.y, panel.layers, "y").range(rows ? [0, height] : [height, 0]);
  const yTicks = ticksOf(panel.y, y, Math.max(3, height / 45));
  yTicks.forEach((tick) => (tick.text = shorten(tick.text, outerWidth * 0.35)));
  const yLabel = wrap(panel.y.label, height + bottom);
  const tickRoom = Math.max(yTicks.length ? 4 : 0, ...yTicks.map((tick) => tick.text.length)) * CHARACTER;
  const left = 9 + tickRoom + (yLabel.length ? 4 + 13 * yLabel.length : 0);
  const width = Math.max(20, outerWidth - left - right);
  const x = fitScale(panel.x, panel.layers, "x").range([0, width]);
  const dots = panel.layers
    .filter((layer) => layer.type === "points" && layer.style.weight !== "faint")
    .flatMap((layer) => d3.zip(layer.x.map(x), layer.y.map(y)));
  const frame = { x, y, width, height, dots };

  const svg = d3.create("svg").attr("viewBox", [0, 0, outerWidth, top + height + bottom]);
  svg.attr("role", "img").attr("aria-label", alternativeText(title, panel));
  const plot = svg.append("g").attr("transform", `translate(${left},${top})`);
  drawAxis(plot, d3.axisLeft(y).tickSize(-width), yTicks).classed("grid", true);
  drawAxis(plot, d3.axisBottom(x).tickSize(4), bottomTicks(panel.x, x, width)).attr(
    "transform",
    `translate(0,${height})`,
  );
  const label = (text) => plot.append("text").attr("class", "axis-label").text(text);
  label(shorten(panel.x.label, outerWidth))
    .attr("x", width / 2)
    .attr("y", height + 33);
  yLabel.forEach((line, i) =>
    label(line).attr("transform", `translate(${11 + 13 * i - left},${(height + 10) / 2}) rotate(-90)`),
  );

  // An inner svg clips the marks, and needs no id as a clip path would. It has room for a dot on an axis.
  const box = { x: -3, y: -3, width: width + 6, height: height + 6 };
  const marks = plot.append("svg").attr("viewBox", Object.values(box));
  Object.entries(box).forEach(([name, value]) => marks.attr(name, value));
  panel.layers.forEach((layer) =>
    MARKS[layer.type](marks.append("g").attr("class", styleClass(layer.style)), layer, frame),
  );
  marks.selectAll(".over").each(function () {
    marks.append("g").attr("class", this.parentNode.getAttribute("class")).node().append(this);
  });
  attachTooltip(holder, plot, panel, frame);
  holder.replaceChildren(svg.node());
}

// As many as fit side by side.
function bottomTicks(axis, scale, width) {
  const ticks = ticksOf(axis, scale, Math.max(3, width / 70));
  const room = CHARACTER * (d3.max(ticks, (tick) => tick.text.length) ?? 0) + 8;
  const gap = d3.min(d3.pairs(ticks), ([a, b]) => scale(b.value) - scale(a.value)) ?? room;
  return ticks.filter((tick, i) => i % Math.ceil(room / gap) === 0 && scale(tick.value) + room / 2 < width + 18);
}

function drawAxis(plot, axis, ticks) {
  axis
    .tickValues(ticks.map((tick) => tick.value))
    .tickFormat((_, i) => ticks[i].text)
    .tickSizeOuter(0)
    .tickPadding(4);
  return plot.append("g").attr("class", "axis").call(axis);
}

function alternativeText(title, panel) {
  const axes = [panel.y.label, panel.x.label].filter(Boolean).join(" against ");
  const courses = panel.layers
    .filter((layer) => layer.type === "line" && layer.style.name && panel.y.ticks !== "none")
    .map((layer) => [layer, completePlaces(layer)])
    .filter(([, shown]) => shown.length)
    .map(([layer, shown]) => {
      const point = (i) => `${spoken(panel.y, layer.y[i])} at ${spoken(panel.x, layer.x[i])}`;
      return `${layer.style.name} goes from ${point(shown[0])} to ${point(shown.at(-1))}`;
    });
  return `${[title, panel.title, panel.note, axes, ...courses].filter(Boolean).join(". ")}.`;
}
