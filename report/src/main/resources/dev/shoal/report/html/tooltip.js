// The numbers under the pointer.

const READ_OUT = {
  line: (layer, i, y) => spoken(y, layer.y[i]),
  points: (layer, i, y) => spoken(y, layer.y[i]),
  labels: (layer, i, y) => spoken(y, layer.y[i]),
  bars: (layer, i, y) =>
    y.ticks === "percent" || layer.low[i] === 0 ? spoken(y, layer.high[i] - layer.low[i]) : READ_OUT.band(layer, i, y),
  band: (layer, i, y) => `${spoken(y, layer.low[i])} to ${spoken(y, layer.high[i])}`,
};

// Named layers and labelled points are read out; clouds of draws are not.
function readings(panel) {
  return panel.layers
    .filter((layer) => READ_OUT[layer.type] && (layer.style.name || layer.text) && layer.x.length <= 300)
    .flatMap((layer) =>
      completePlaces(layer).map((i) => ({
        x: layer.x[i],
        text: `${layer.text?.[i] ?? layer.style.name}: ${READ_OUT[layer.type](layer, i, panel.y)}`,
      })),
    );
}

function attachTooltip(holder, plot, panel, frame) {
  const tip = element("div", "tooltip");
  const guide = plot.append("path").attr("class", "guide");
  let all;
  const hide = () => {
    tip.remove();
    guide.attr("d", null);
  };
  const show = (event) => {
    all ??= readings(panel);
    const [at] = d3.pointer(event, plot.node());
    const nearest = d3.least(all, (each) => Math.abs(frame.x(each.x) - at));
    if (!nearest) return;
    const lines = all.filter((each) => each.x === nearest.x).map((each) => element("div", "", each.text));
    const heading = element("strong", "", `${panel.x.label} ${spoken(panel.x, nearest.x)}`);
    tip.replaceChildren(heading, ...lines.reverse().slice(0, 20));
    tip.classList.toggle("left", at > frame.width / 2);
    holder.append(tip);
    guide.attr("d", `M${frame.x(nearest.x)},0V${frame.height}`);
  };
  if (panel.y.ticks === "none" || panel.y.categories.length) return;
  plot
    .append("rect")
    .attr("class", "surface")
    .attr("width", frame.width)
    .attr("height", frame.height)
    .on("pointermove", show)
    .on("pointerleave", hide);
}
