// Zoom and pan, shared by both panes. A point p of the page is at offset + scale * p in a pane.

const BORDER = 28; // pixels round a fitted figure
const DRAG = 4; // pixels that a pointer may move and still click
const WIDEST = 100_000; // pixels of page that a browser still lays out well

export class Viewport {
  scale = 1;
  x = 0;
  y = 0;
  #fitted = true;
  #size = [1, 1];
  #focus = [0, 0, 1, 1];

  constructor(frame, onChange) {
    this.frame = frame;
    this.onChange = onChange;
    new ResizeObserver(() => (this.#fitted ? this.fit() : onChange())).observe(frame);
  }

  open(size, focus) {
    this.#size = size;
    this.#focus = focus;
    this.fit();
  }

  get #fittingScale() {
    const [left, top, right, bottom] = this.#focus;
    const { clientWidth: width, clientHeight: height } = this.frame;
    const border = 2 * Math.min(BORDER, width / 25);
    return Math.max(Math.min((width - border) / (right - left), (height - border) / (bottom - top)), 1e-6);
  }

  fit() {
    const [left, top, right, bottom] = this.#focus;
    this.scale = this.#fittingScale;
    this.x = (this.frame.clientWidth - this.scale * (left + right)) / 2;
    this.y = (this.frame.clientHeight - this.scale * (top + bottom)) / 2;
    this.#fitted = true;
    this.onChange();
  }

  // Some of the page always stays in view.
  pan(right, down) {
    const kept = (offset, side, room) => Math.min(Math.max(offset, 2 * BORDER - side * this.scale), room - 2 * BORDER);
    this.x = kept(this.x + right, this.#size[0], this.frame.clientWidth);
    this.y = kept(this.y + down, this.#size[1], this.frame.clientHeight);
    this.#fitted = false;
    this.onChange();
  }

  zoom(factor, x = this.frame.clientWidth / 2, y = this.frame.clientHeight / 2) {
    const longest = Math.max(...this.#size);
    const scale = Math.min(Math.max(this.scale * factor, Math.min(200 / longest, this.scale)), WIDEST / longest);
    const grown = scale / this.scale - 1;
    this.scale = scale;
    this.pan((this.x - x) * grown, (this.y - y) * grown);
  }

  toPane(point) {
    return [this.x + this.scale * point.x, this.y + this.scale * point.y];
  }

  reveal(point) {
    const [x, y] = this.toPane(point);
    const { clientWidth: width, clientHeight: height } = this.frame;
    if (x < 8 || y < 8 || x > width - 8 || y > height - 8) this.pan(width / 2 - x, height / 2 - y);
  }

  // The wheel zooms, one pointer drags, and two pinch. A drag ends in no click.
  listenTo(pane) {
    const pointers = new Map();
    const within = (event) => {
      const box = pane.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    pane.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pace = event.deltaMode ? 0.05 : event.ctrlKey ? 0.01 : 0.002;
      this.zoom(Math.exp(Math.max(-0.5, Math.min(0.5, -event.deltaY * pace))), ...within(event));
    }, { passive: false });
    pane.addEventListener("pointerdown", (event) => {
      if (event.button < 2) pointers.set(event.pointerId, within(event));
    });
    pane.addEventListener("pointermove", (event) => {
      const before = pointers.get(event.pointerId);
      if (!before) return;
      const [x, y] = within(event);
      if (!pane.classList.contains("dragged") && Math.hypot(x - before[0], y - before[1]) < DRAG) return;
      pane.classList.add("dragged");
      pane.setPointerCapture(event.pointerId);
      const other = [...pointers.values()].find((place) => place !== before);
      const apart = (place) => Math.hypot(place[0] - other[0], place[1] - other[1]) || 1;
      if (other) this.zoom(apart([x, y]) / apart(before), ...other);
      else this.pan(x - before[0], y - before[1]);
      pointers.set(event.pointerId, [x, y]);
    });
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, (event) => {
        pointers.delete(event.pointerId);
        if (!pointers.size) setTimeout(() => pane.classList.remove("dragged")); // after the click
      });
    }
  }
}
