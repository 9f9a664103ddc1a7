// The picture in a diagram editor: its scales, its grid, and the student's line. It knows no key.
class DiagramPad {
  static HALF_HEIGHT = 110;
  static STRIP = 44; // Under the plot, for the buttons that bend each line.

  // `beam` is the figure above, whose width and x scale the pad takes.
  constructor(scales, beam) {
    this.scales = scales;
    const { x, width } = beam.viewBox.baseVal;
    const top = DiagramPad.HALF_HEIGHT + 28;
    const height = top + DiagramPad.HALF_HEIGHT + 12 + DiagramPad.STRIP;
    this.svg = DiagramPad.shape("svg", { class: "pad", viewBox: `${x} ${-top} ${width} ${height}` });
    this.setRange(scales.range || scales.y.size);
  }

  static shape(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  // The least round number of the axis's own measure that is no smaller. Symbols count in halves and quarters.
  static roundUp(value, axis) {
    const count = value / axis.size / (1 + 1e-9);
    if (axis.factor) return axis.size * 2 ** Math.ceil(Math.log2(count));
    const decade = 10 ** Math.floor(Math.log10(count));
    return axis.size * decade * [1, 2, 5, 10].find((each) => each * decade >= count);
  }

  setRange(range) {
    if (!(range > 1e-30 && range < 1e30)) return;
    this.range = DiagramPad.roundUp(range, this.scales.y);
    this.steps = {
      x: DiagramPad.roundUp(this.scales.length / 64, this.scales.x),
      y: DiagramPad.roundUp(this.range / 32, this.scales.y),
    };
  }

  // Makes room for the points, and with `shrink` also closes in on a drawing that has become tiny.
  fit(points, shrink) {
    const largest = Math.max(0, ...points.map((point) => Math.abs(this.value(point, "y")) || 0));
    if (largest > this.range * (1 + 1e-9) || (shrink && largest < this.range / 8)) this.setRange(largest);
  }

  value(point, axis) {
    return diagramText.value(point[axis], this.scales.names, this.scales[axis].bare);
  }

  text(value, axis) {
    const { size, factor } = this.scales[axis];
    const count = Number((value / size).toPrecision(6));
    const place = axis === "x" && this.scales.places.find((each) => Math.abs(each.x - value) <= 1e-9 * this.scales.length);
    const written = place ? place.text : count ? `${count}${factor}`.replace(/^(-?)1\*/, "$1") : "0";
    return this.scales.comma ? written.replaceAll(".", ",") : written;
  }

  // The nearest place on an even grid, or along the beam a station that is close by.
  snapped(value, axis) {
    const onGrid = Math.round(value / this.steps[axis]) * this.steps[axis];
    if (axis === "y") return Math.min(Math.max(onGrid, -this.range), this.range);
    const { places, length } = this.scales;
    const [nearest] = places.map((place) => place.x).sort((one, other) => Math.abs(one - value) - Math.abs(other - value));
    return Math.abs(nearest - value) < length / 36 ? nearest : Math.min(Math.max(onGrid, 0), length);
  }

  // The next grid line or station in one direction.
  stepped(value, axis, way) {
    const next = (Math[way > 0 ? "floor" : "ceil"](value / this.steps[axis] + way * 1e-3) + way) * this.steps[axis];
    if (axis === "y") return next;
    const ahead = this.scales.places.map((place) => place.x).filter((x) => way * (x - value) > 1e-5 * this.scales.length);
    return way > 0 ? Math.min(next, ...ahead, this.scales.length) : Math.max(next, ...ahead, 0);
  }

  // Where a pointer is, in the picture's coordinates and as a position and a value.
  under(event) {
    const toPicture = this.svg.getScreenCTM().inverse();
    const { x: across, y: down } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toPicture);
    const { length, width } = this.scales;
    return { across, down, pixel: toPicture.a, x: (across / width) * length, y: (-down / DiagramPad.HALF_HEIGHT) * this.range };
  }

  // Each point in the picture's coordinates. One whose value cannot be worked out here stands on the axis.
  spots(points) {
    const { length, width } = this.scales;
    let across = 0;
    return points.map((point) => {
      const [x, y] = [this.value(point, "x"), this.value(point, "y")];
      if (!Number.isNaN(x)) across = Math.min(Math.max((x / length) * width, -20), width + 20);
      const down = -DiagramPad.HALF_HEIGHT * Math.min(Math.max((y || 0) / this.range, -1.1), 1.1);
      return { across, down, isKnown: !Number.isNaN(x + y), sense: { cap: -1, cup: 1 }[point.bend] ?? 0 };
    });
  }

  draw(points, chosen) {
    const { shape } = DiagramPad;
    const spots = this.spots(points);
    const line = spots.map((spot, index) => `${index ? this.reach(spots, index) : ""} ${spot.across} ${spot.down}`).join("");
    const drawn = [];
    if (spots.length && this.scales.letter !== "v") {
      drawn.push(shape("path", { class: "area", d: `M${spots[0].across} 0L${line}V0Z` }));
    }
    if (spots.length) drawn.push(shape("path", { class: "line", d: `M${line}` }));
    const dots = spots.map(({ across, down, isKnown }, index) =>
      shape("circle", { cx: across, cy: down, r: 6.5, class: `${index === chosen ? "chosen" : ""} ${isKnown ? "" : "unknown"}` }));
    const picture = shape("g", { "aria-hidden": "true" }, ...this.grid(), ...drawn, ...dots, ...this.bendButtons(spots));
    this.svg.replaceChildren(picture);
  }

  // The path command that reaches a spot. A curve is level at a peak, and gentler where the line goes on past it.
  reach(spots, index) {
    const [start, end] = [spots[index - 1], spots[index]];
    if (!end.sense || end.across === start.across) return "L";
    const [outer, beyond] = end.sense * (start.down - end.down) > 0 ? [start, spots[index - 2]] : [end, spots[index + 1]];
    const goesOn = beyond && end.sense * (beyond.down - outer.down) > 0;
    const depth = Math.max(Math.abs(end.down - start.down) / (goesOn ? 8 : 4), Math.abs(end.across - start.across) / 24);
    return `Q${(start.across + end.across) / 2} ${(start.down + end.down) / 2 + 2 * end.sense * depth}`;
  }

  grid() {
    const { shape, HALF_HEIGHT: half } = DiagramPad;
    const { width, length, places, letter, y } = this.scales;
    const made = [shape("rect", { class: "ground", x: 0, y: -half, width, height: 2 * half })];
    for (const share of [-1, -0.5, 0, 0.5, 1]) {
      made.push(shape("path", { class: share ? "grid" : "axis", d: `M0 ${-share * half}H${width}` }));
      const count = String(Number(((share * this.range) / y.size).toPrecision(3))).replace("-", "−");
      if (letter !== "v") made.push(shape("text", { x: -10, y: 5 - share * half, "text-anchor": "end" }, count));
    }
    for (const { x } of places) made.push(shape("path", { class: "guide", d: `M${(x / length) * width} ${-half}V${half}` }));
    return [...made, shape("text", { x: 0, y: -half - 11 }, y.label ? `${letter} (${y.label})` : letter)];
  }

  bendButtons(spots) {
    const { shape, HALF_HEIGHT: half, STRIP: strip } = DiagramPad;
    return spots.flatMap((end, index) => {
      const start = spots[index - 1];
      if (!start || end.across - start.across < 22) return [];
      const [middle, level] = [(start.across + end.across) / 2, half + 10 + strip / 2];
      const sign = `M${middle - 8} ${level - 4 * end.sense}q8 ${16 * end.sense} 16 0`;
      const box = { x: start.across + 1, y: half + 14, width: end.across - start.across - 2, height: strip - 8, rx: 5 };
      const title = shape("title", {}, "Make this line straight, cap or cup");
      return shape("g", { class: "bend", "data-index": index }, title, shape("rect", box), shape("path", { d: sign }));
    });
  }
}
