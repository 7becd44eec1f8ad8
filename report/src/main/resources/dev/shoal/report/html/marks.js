// How each kind of layer is drawn. `frame` has the panel's scales x and y, its size, and its dots.

const RADIUS = { faint: 1.3, light: 1.9, full: 3 };

// Whether all of a layer's arrays have a number at a place.
function complete(layer) {
  const arrays = [...COORDINATES.x, ...COORDINATES.y].map((key) => layer[key]).filter(Boolean);
  return (i) => arrays.every((array) => array[i] !== null);
}

function completePlaces(layer) {
  return d3.range(layer.x.length).filter(complete(layer));
}

// Many shapes as one path, which keeps a page of thousands of them light.
function shapes(group, className, layer, add) {
  const path = d3.pathRound(1);
  completePlaces(layer).forEach((i) => add(path, i));
  group.append("path").attr("class", className).attr("d", path.toString());
}

function circle(path, x, y, radius) {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
}

const MARKS = {
  line(group, layer, frame) {
    const line = d3
      .line(
        (i) => frame.x(layer.x[i]),
        (i) => frame.y(layer.y[i]),
      )
      .digits(1);
    const path = line.defined(complete(layer))(d3.range(layer.x.length));
    group.append("path").attr("class", "line").attr("d", path);
  },

  band(group, layer, frame) {
    const area = d3.area(
      (i) => frame.x(layer.x[i]),
      (i) => frame.y(layer.low[i]),
      (i) => frame.y(layer.high[i]),
    );
    const path = area.digits(1).defined(complete(layer))(d3.range(layer.x.length));
    group.append("path").attr("class", "band").attr("d", path);
  },

  points(group, layer, frame) {
    const radius = RADIUS[layer.style.weight];
    shapes(group, "points", layer, (path, i) => circle(path, frame.x(layer.x[i]), frame.y(layer.y[i]), radius));
  },

  bubbles(group, layer, frame) {
    shapes(group, "bubbles", layer, (path, i) =>
      circle(path, frame.x(layer.x[i]), frame.y(layer.y[i]), 8 * Math.sqrt(layer.size[i])),
    );
  },

  segments(group, layer, frame) {
    shapes(group, "line", layer, (path, i) => {
      path.moveTo(frame.x(layer.x[i]), frame.y(layer.y[i]));
      path.lineTo(frame.x(layer.x2[i]), frame.y(layer.y2[i]));
    });
  },

  bars(group, layer, frame) {
    shapes(group, "bars", layer, (path, i) => {
      const [left, right] = [-0.5, 0.5].map((side) => frame.x(layer.x[i] + side * layer.width));
      const top = frame.y(layer.high[i]);
      path.rect(left, top, right - left, frame.y(layer.low[i]) - top);
    });
  },

  rule(group, layer, { x, y, width, height }) {
    if (layer.at === null) return;
    const path = layer.horizontal ? `M0,${y(layer.at)}H${width}` : `M${x(layer.at)},0V${height}`;
    group.append("path").attr("class", "line").attr("d", path);
  },

  quadrant(group, layer, { x, y, width, height }) {
    const [edgeX, edgeY] = [layer.right ? width : 0, layer.top ? 0 : height];
    group
      .append("path")
      .attr("class", "quadrant")
      .attr("d", `M${x(layer.x)},${y(layer.y)}H${edgeX}V${edgeY}H${x(layer.x)}Z`);
    const lowest = height + 7 - 13 * layer.label.length;
    // Away from the corner at the lower right, where every stock starts before it is fished.
    const first = layer.top ? 15 : layer.right ? Math.min(y(layer.y) + 15, lowest) : lowest;
    group
      .selectAll("text")
      .data(layer.label)
      .join("text")
      .attr("class", "corner over")
      .attr("x", layer.right ? width - 5 : 5)
      .attr("y", (_, line) => first + 13 * line)
      .attr("text-anchor", layer.right ? "end" : "start")
      .text(String);
  },

  // Each label takes the side of its point where it hides fewest dots. One with no room is left to the tooltip.
  labels(group, layer, frame) {
    const taken = [];
    const covers = (box, [x, y]) => x > box.left - 3 && x < box.right + 3 && y > box.base - 12 && y < box.base + 4;
    const apart = (a, b) => Math.abs(a.base - b.base) > 12 || a.left > b.right + 4 || a.right < b.left - 4;
    const inside = (box) => box.left > 0 && box.right < frame.width && box.base > 9 && box.base < frame.height;
    for (const i of completePlaces(layer)) {
      const [x, y, length] = [frame.x(layer.x[i]), frame.y(layer.y[i]), 1.1 * CHARACTER * layer.text[i].length];
      const free = d3
        .cross([y - 6, y + 14], [x - 5 - length, x + 5], (base, left) => ({ base, left, right: left + length }))
        .filter((box) => inside(box) && taken.every((other) => apart(box, other)));
      const best = d3.least(free, (box) => frame.dots.filter((dot) => covers(box, dot)).length);
      if (!best) continue;
      taken.push(best);
      const before = best.left < x;
      group
        .append("text")
        .attr("class", "label over")
        .attr("x", before ? best.right : best.left)
        .attr("y", best.base)
        .attr("text-anchor", before ? "end" : "start")
        .text(layer.text[i]);
    }
  },
};

function styleClass(style) {
  return `colour-${style.colour} ${style.weight} dash-${style.dash}`;
}
