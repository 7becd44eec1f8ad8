// A figure: its title, legend, panels and caption.

// A panel's height, for its width.
const HEIGHT = {
  half: () => 250,
  square: (width) => Math.min(400, Math.max(300, width * 0.85)),
  wide: (width) => Math.min(320, Math.max(250, width * 0.35)),
  two_across: () => 230,
  three_across: () => 180,
  four_across: () => 150,
  triangle: (width) => Math.min(220, Math.max(130, width * 0.8)),
};

const SWATCH = {
  line: ["line", "M1,6H25"],
  rule: ["line", "M1,6H25"],
  segments: ["line", "M13,0V12"],
  band: ["band", "M1,0H25V12H1Z"],
  bars: ["bars", "M7,0H19V12H7Z"],
  points: ["points", "M10,6a3,3 0 1 0 6,0a3,3 0 1 0 -6,0"],
  bubbles: ["bubbles", "M8,6a5,5 0 1 0 10,0a5,5 0 1 0 -10,0"],
};

function legend(panels) {
  const named = panels.flatMap((panel) => panel.layers).filter((layer) => layer.style.name && SWATCH[layer.type]);
  const entries = [...d3.group(named, (layer) => layer.style.name)].map(([name, [layer]]) => {
    const swatch = d3.create("svg").attr("viewBox", [0, 0, 26, 12]).attr("aria-hidden", true);
    const [className, path] = SWATCH[layer.type];
    swatch.append("g").attr("class", styleClass(layer.style)).append("path").attr("class", className).attr("d", path);
    return element("li", "", swatch.node(), name);
  });
  return element("ul", "legend", ...entries);
}

// Each panel is drawn by `watch`, once its width is known.
function figureBlock(block, number, watch) {
  const cells = block.panels.map((panel) => {
    const holder = element("div", "plot");
    watch(holder, (width) => drawPanel(holder, panel, width, HEIGHT[block.layout](width), block.title));
    const note = panel.note ? element("span", "note", panel.note) : null;
    const heading = panel.title || note ? element("p", "panel-title", panel.title, panel.title && " ", note) : null;
    return element("div", "panel", heading, holder);
  });
  const panels = element("div", "panels", ...cells);
  if (block.layout === "triangle") {
    const side = Math.floor(Math.sqrt(2 * cells.length));
    panels.style.setProperty("--across", Math.max(2, side));
    d3.range(side).forEach((row) => cells[(row * (row + 1)) / 2].classList.add("first"));
  }
  return element(
    "figure",
    `block ${block.layout}${cells.length > 20 ? " long" : ""}`,
    element("p", "title", `Figure ${number}. ${block.title}`),
    legend(block.panels),
    panels,
    element("figcaption", "", block.caption),
  );
}
