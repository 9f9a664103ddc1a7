// Draws a diagram by mouse, touch or keyboard. The answer is always the text field: this only edits it.
class DiagramEditor extends HTMLElement {
  static BENDS = { "": "straight", cap: "cap ∩", cup: "cup ∪" };
  static HELP =
    "Click or tap to add a point, and drag it or type its value. The buttons under the plot bend each line. " +
    "Keys, on the plot: A adds a point, J makes a jump, N and P choose the next and previous point, the arrows " +
    "move it, Enter types its value, B bends the line before it, Delete removes it, and Ctrl+Z undoes.";
  static VALUES_COUNT = "A tap is only rough, so type each point's value. Tap the bar under a line to curve it.";
  static SHAPE_ONLY = "Only the shape counts. Tap the bar under a line to curve it.";

  static element(tag, properties = {}, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  connectedCallback() {
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => this.start());
    else queueMicrotask(() => this.start());
  }

  start() {
    if (this.pad) return;
    this.field = document.getElementById(this.dataset.field);
    this.pad = new DiagramPad(JSON.parse(this.dataset.scales), this.querySelector("svg"));
    Object.assign(this, { points: [], chosen: -1, undone: [], done: [], text: this.field.value });
    this.build();
    this.listen();
    this.followField();
    this.read();
  }

  build() {
    const { element, HELP, SHAPE_ONLY, VALUES_COUNT } = DiagramEditor;
    const button = (label, action) => {
      const made = element("button", { type: "button", className: "quiet" }, label);
      made.addEventListener("click", (event) => made.ariaDisabled !== "true" && action(event));
      return made;
    };
    // From the keyboard, a new point's value is the next thing to give.
    const thenType = (action) => (event) => {
      action();
      if (!event.detail) this.typeValue();
    };
    this.buttons = {
      add: button("Add point", thenType(() => this.add())),
      jump: button("Jump", thenType(() => this.jump())),
      erase: button("Delete", () => this.erase()),
      undo: button("Undo", () => this.travel(this.done, this.undone)),
      redo: button("Redo", () => this.travel(this.undone, this.done)),
      clear: button("Clear", () => this.edit(() => (this.points = []))),
    };
    const zoom = (factor) => () => {
      this.pad.setRange(this.pad.range * factor);
      this.show();
    };
    const zooms = [button("Zoom in", zoom(0.39)), button("Zoom out", zoom(2))];
    this.controls = this.controlsFor(() => this.chosen);
    const { letter, x, y } = this.pad.scales;
    const unit = (axis) => (axis.label && !axis.factor ? ` (${axis.label})` : "");
    const headings = [`x${unit(x)}`, `${letter}${unit(y)}`, "Line before"];
    const labels = Object.values(this.controls).map((control, index) => element("label", {}, headings[index], control));
    this.status = element("p", { className: "aside", role: "status" });
    this.rows = element("tbody");
    const head = element("tr", {}, ...["Point", ...headings].map((text) => element("th", { scope: "col" }, text)));
    const table = element("table", { ariaLabel: this.dataset.name }, element("thead", {}, head), this.rows);
    const help = element("p", { id: `${this.dataset.field}-help` }, HELP);
    const plot = { tabindex: 0, role: "application", "aria-label": `${this.dataset.name}: plot`, "aria-describedby": help.id };
    for (const [name, value] of Object.entries(plot)) this.pad.svg.setAttribute(name, value);
    Object.assign(this, { role: "group", ariaLabel: `${this.dataset.name}: editor` });
    this.append(
      this.pad.svg,
      element("div", { className: "actions" }, ...Object.values(this.buttons), ...zooms),
      element("div", { className: "fields" }, ...labels),
      this.status,
      element("p", { className: "aside" }, letter === "v" ? SHAPE_ONLY : VALUES_COUNT),
      element("details", {}, element("summary", {}, "Table of points"), table),
      element("details", {}, element("summary", {}, "How to draw"), help, this.field.closest(".part").querySelector(".as-text")),
    );
  }

  // The boxes for one point's position, value and line. `which` gives its index.
  controlsFor(which) {
    const { element, BENDS } = DiagramEditor;
    const box = () => element("input", { type: "text", autocapitalize: "off", spellcheck: false, autocomplete: "off" });
    const options = Object.entries(BENDS).map(([value, words]) => element("option", { value }, words));
    const controls = { x: box(), y: box(), bend: element("select", {}, ...options) };
    for (const [key, control] of Object.entries(controls)) {
      control.addEventListener("input", () => {
        this.chosen = which();
        this.edit(() => (this.points[this.chosen][key] = control.value.trim()), key === "bend" ? null : control);
      });
      control.addEventListener("change", () => this.settle());
    }
    return controls;
  }

  listen() {
    const { svg } = this.pad;
    // The page hears only of changes to the field, and Enter here hands nothing in.
    for (const type of ["input", "change"]) this.addEventListener(type, (event) => event.stopPropagation());
    this.addEventListener("keydown", (event) => {
      event.stopPropagation();
      if (this.pressed(event)) event.preventDefault();
    });
    svg.addEventListener("pointerdown", (event) => this.pointerDown(event));
    svg.addEventListener("pointermove", (event) => this.pointerMove(event));
    svg.addEventListener("pointerup", (event) => this.pointerUp(event));
    svg.addEventListener("pointercancel", () => (this.drag = null));
    // A finger on a point drags it. Anywhere else it still scrolls the page.
    svg.addEventListener("touchstart", (event) => this.drag?.from && event.preventDefault(), { passive: false });
  }

  // Scripts restore drafts by setting `value`, which fires no event.
  followField() {
    const { get, set } = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(this.field), "value");
    const changed = (source) => {
      if (this.field.value === this.text) return;
      this.remember(source);
      this.read();
    };
    Object.defineProperty(this.field, "value", {
      get,
      set(text) {
        set.call(this, text);
        changed(null);
      },
    });
    this.field.addEventListener("input", () => changed(this.field));
    window.addEventListener("pageshow", () => changed(null));
    new MutationObserver(() => this.show()).observe(this.field, { attributeFilter: ["disabled", "readonly"] });
  }

  get isLocked() {
    return this.field.matches(":disabled") || this.field.readOnly;
  }

  get canEdit() {
    return !this.isLocked && !this.isUnread;
  }

  read() {
    this.text = this.field.value;
    const points = diagramText.parse(this.text);
    this.isUnread = !points;
    this.points = points ?? [];
    this.chosen = Math.min(Math.max(this.chosen, 0), this.points.length - 1);
    this.pad.fit(this.points, true);
    this.show();
  }

  // One drag, or one spell of typing in a box, is one step to undo.
  remember(source) {
    if (!source || source !== this.source) this.done.push(this.text);
    this.source = source;
    this.undone.length = 0;
  }

  write(text) {
    this.text = text; // First, so that the field does not seem to have been changed from outside.
    this.field.value = text;
    this.field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  edit(change, source = null) {
    if (this.isLocked) return;
    change();
    this.isUnread = false;
    this.chosen = Math.min(Math.max(this.chosen, 0), this.points.length - 1);
    const text = diagramText.write(this.points);
    if (text !== this.text) {
      this.remember(source);
      this.write(text);
    }
    this.pad.fit(this.points, false);
    this.show();
  }

  travel(from, to) {
    if (this.isLocked || !from.length) return;
    to.push(this.text);
    this.source = null;
    this.write(from.pop());
    this.read();
  }

  // Once a position has been typed, its point takes its place among the others.
  // On an axis in multiples of P, a value typed as 2 is written out as 2*P.
  settle() {
    const point = this.points[this.chosen];
    const { factor } = this.pad.scales.y;
    if (point && factor && /^[-−+]?[\d.,]+(\/\d+)?$/.test(point.y) && this.pad.value(point, "y")) {
      this.edit(() => (point.y = `${point.y}${factor}`.replace(/^(-?)1\*/, "$1")), this.source);
    }
    const x = (each) => this.pad.value(each, "x");
    const apart = (one, other) => (Math.abs(x(one) - x(other)) > 0.002 * this.pad.scales.length ? x(one) - x(other) : 0);
    if (!point || this.points.some((each) => Number.isNaN(x(each)))) return;
    this.pad.fit(this.points, this.pad.scales.letter === "v");
    this.edit(() => (this.chosen = this.points.sort(apart).indexOf(point)), this.source);
    this.source = null;
  }

  insert(index, x, y) {
    const bend = this.points[index]?.bend ?? "";
    const isJump = [this.points[index - 1], this.points[index]].some((point) => point?.x === x);
    this.edit(() => this.points.splice((this.chosen = index), 0, { x, y, bend: isJump ? "" : bend }));
  }

  // After the chosen point: at the next station, or halfway to the next point.
  add() {
    const { pad, points, chosen } = this;
    if (!points.length) return this.insert(0, "0", "0");
    const [x, next] = [chosen, chosen + 1].map((index) => points[index] && pad.value(points[index], "x"));
    const ahead = pad.scales.places.find((place) => place.x > x + 0.002 * pad.scales.length)?.x ?? pad.scales.length;
    const at = next === undefined || ahead < next * 0.998 ? ahead : (x + next) / 2 || 0;
    this.insert(chosen + 1, pad.text(at, "x"), points[chosen].y);
  }

  jump() {
    const point = this.points[this.chosen];
    if (!point) return;
    const y = this.pad.value(point, "y") ? 0 : this.pad.range / 2;
    this.insert(this.chosen + 1, point.x, this.pad.text(y, "y"));
  }

  erase() {
    if (this.chosen >= 0) this.edit(() => this.points.splice(this.chosen--, 1));
  }

  bend(index) {
    const [point, bends] = [this.points[index], Object.keys(DiagramEditor.BENDS)];
    if (index < 1) return;
    this.chosen = index;
    this.edit(() => (point.bend = bends[(bends.indexOf(point.bend) + 1) % bends.length]));
  }

  // The text for the chosen point's new position or value. It cannot pass its neighbours.
  textWithin(value, axis) {
    const [before, after] = [this.points[this.chosen - 1], this.points[this.chosen + 1]];
    if (axis === "x" && before && value <= this.pad.value(before, "x")) return before.x;
    if (axis === "x" && after && value >= this.pad.value(after, "x")) return after.x;
    return this.pad.text(value, axis);
  }

  choose(index) {
    this.chosen = Math.min(Math.max(index, 0), this.points.length - 1);
    this.show();
  }

  typeValue() {
    this.controls.y.focus();
    this.controls.y.select();
  }

  // Whether the key did something.
  pressed({ key, target, ctrlKey, metaKey, altKey, shiftKey, isComposing }) {
    if (target.matches("input")) {
      if (key !== "Enter" || isComposing) return false;
      this.settle();
      if (!this.rows.contains(target)) this.pad.svg.focus();
      return true;
    }
    const letter = key.toLowerCase();
    if ((ctrlKey || metaKey) && (letter === "z" || letter === "y")) {
      const back = letter === "z" && !shiftKey;
      this.travel(back ? this.done : this.undone, back ? this.undone : this.done);
      return true;
    }
    if (target !== this.pad.svg || ctrlKey || metaKey || altKey || this.isUnread) return false;
    const move = (axis, way) => () => {
      const point = this.points[this.chosen];
      const value = point && this.pad.stepped(this.pad.value(point, axis) || 0, axis, way);
      if (point) this.edit(() => (point[axis] = this.textWithin(value, axis)), point);
    };
    const actions = {
      a: () => this.add(), j: () => this.jump(), b: () => this.bend(this.chosen), enter: () => this.typeValue(),
      delete: () => this.erase(), backspace: () => this.erase(),
      n: () => this.choose(this.chosen + 1), p: () => this.choose(this.chosen - 1),
      home: () => this.choose(0), end: () => this.choose(Infinity),
      arrowleft: move("x", -1), arrowright: move("x", 1), arrowup: move("y", 1), arrowdown: move("y", -1),
    };
    actions[letter]?.();
    return letter in actions;
  }

  pointerDown(event) {
    if (!this.canEdit || event.button || !event.isPrimary) return;
    const start = this.pad.under(event);
    const distances = this.pad.spots(this.points).map(({ across, down }) => Math.hypot(across - start.across, down - start.down));
    const nearest = distances.lastIndexOf(Math.min(...distances));
    const bend = event.target.closest(".bend")?.dataset.index;
    this.drag = { start, bend };
    if (bend || !(distances[nearest] < (event.pointerType === "touch" ? 20 : 11) * start.pixel)) return;
    this.pad.svg.setPointerCapture(event.pointerId);
    this.drag.from = { ...this.points[nearest] };
    // Drawing anew would take the touched shape out of the page, and its later events with it.
    this.chosen = nearest;
  }

  // A coordinate that has hardly been dragged stays as it was typed.
  pointerMove(event) {
    if (!this.drag?.from || !event.isPrimary) return;
    const [{ start, from }, now] = [this.drag, this.pad.under(event)];
    const dragged = (axis, way) => {
      const value = (this.pad.value(from, axis) || 0) + now[axis] - start[axis];
      return Math.abs(now[way] - start[way]) < 5 * now.pixel ? from[axis] : this.textWithin(this.pad.snapped(value, axis), axis);
    };
    this.edit(() => Object.assign(this.points[this.chosen], { x: dragged("x", "across"), y: dragged("y", "down") }), this.drag);
  }

  pointerUp(event) {
    if (!this.drag || !event.isPrimary) return;
    const [{ start, from, bend }, now] = [this.drag, this.pad.under(event)];
    this.drag = null;
    if (from || Math.hypot(now.across - start.across, now.down - start.down) > 12 * now.pixel) return this.show();
    if (bend) return this.bend(Number(bend));
    if (Math.abs(now.down) > DiagramPad.HALF_HEIGHT + 10 || now.across < -20) return;
    const x = this.pad.snapped(now.x, "x");
    const index = this.points.findLastIndex((point) => !(this.pad.value(point, "x") > x + 1e-5 * this.pad.scales.length)) + 1;
    this.insert(index, this.pad.text(x, "x"), this.pad.text(this.pad.snapped(now.y, "y"), "y"));
  }

  show() {
    const { element } = DiagramEditor;
    const { points, chosen, rows, buttons } = this;
    this.pad.draw(points, chosen);
    this.fill(this.controls, chosen);
    while (rows.children.length > points.length) rows.lastChild.remove();
    for (let index = rows.children.length; index < points.length; index++) {
      const controls = this.controlsFor(() => index);
      const names = { x: "Position of", y: "Value at", bend: "Line before" };
      for (const key in controls) {
        controls[key].ariaLabel = `${names[key]} point ${index + 1}`;
        controls[key].addEventListener("focus", () => this.choose(index));
      }
      const cells = Object.values(controls).map((control) => element("td", {}, control));
      rows.append(element("tr", { controls }, element("th", { scope: "row" }, index + 1), ...cells));
    }
    [...rows.children].forEach((row, index) => this.fill(row.controls, index));
    const hasPoint = this.canEdit && chosen >= 0;
    const usable = { add: this.canEdit, jump: hasPoint, erase: hasPoint, undo: this.done.length, redo: this.undone.length, clear: this.text };
    for (const name in buttons) buttons[name].ariaDisabled = String(this.isLocked || !usable[name]);
    const words = this.described();
    if (this.status.textContent !== words) this.status.textContent = words;
  }

  fill(controls, index) {
    const point = this.points[index];
    for (const [key, control] of Object.entries(controls)) {
      if (control.value.trim() !== (point?.[key] ?? "")) control.value = point?.[key] ?? "";
      control.disabled = !point || this.isLocked || (key === "bend" && !index);
    }
  }

  described() {
    const point = this.points[this.chosen];
    if (this.isUnread) return "The text below cannot be drawn as it stands. Edit it, or undo.";
    if (!point) return this.isLocked ? "No points." : "Click or tap the plot to add a point, or press Add point.";
    const line = this.chosen ? `, after a ${point.bend || "straight"} line` : "";
    const unplotted = this.pad.spots([point])[0].isKnown ? "" : " It cannot be plotted here, but is marked as you typed it.";
    return `Point ${this.chosen + 1} of ${this.points.length}: x = ${point.x}, ${this.pad.scales.letter} = ${point.y}${line}.${unplotted}`;
  }
}

customElements.define("diagram-editor", DiagramEditor);
