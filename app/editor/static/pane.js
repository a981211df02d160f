// One casing: its picture, and over that the routes that light up and a mark for each crossing.

import { element, svgElement } from "./dom.js";
import { Picture } from "./picture.js";

const REACH = 13; // pixels from a crossing within which the pointer is at it

export class Pane {
  buttons = [];
  paths = [];
  #lit = [];
  #drawn = [];

  // Only the pane that is `editable` has real buttons.
  constructor(frame, viewport, editable) {
    Object.assign(this, { frame, viewport, editable });
    this.strokes = svgElement("svg");
    this.strokes.classList.add("strokes");
    this.strokes.setAttribute("preserveAspectRatio", "none");
    this.crossings = element("div", { className: "crossings" });
    this.sheet = element("div", { className: "sheet" }, this.strokes, this.crossings);
    this.picture = new Picture(this.sheet, viewport);
    frame.prepend(this.sheet);
    viewport.listenTo(frame);
  }

  open(geometry) {
    const [width, height] = geometry.size;
    this.geometry = geometry;
    this.picture.open(geometry);
    this.sheet.style.background = geometry.paper;
    this.strokes.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.paths = geometry.strokes.map((stroke, number) => {
      const path = svgElement("path");
      path.setAttribute("d", stroke.path);
      path.classList.toggle("edge", stroke.edge);
      path.style.setProperty("--width", `${stroke.width}px`);
      path.dataset.stroke = number;
      return path;
    });
    this.buttons = geometry.crossings.map(({ x, y, room }, number) => {
      const button = element(this.editable ? "button" : "span");
      if (this.editable) [button.dataset.crossing, button.tabIndex] = [number, number ? -1 : 0];
      button.style.left = `${(100 * x) / width}%`;
      button.style.top = `${(100 * y) / height}%`;
      button.style.setProperty("--room", `${(100 * room) / width}%`);
      return button;
    });
    // Edges lie above other strokes, so that the pointer finds them first.
    const isEdge = (path) => path.classList.contains("edge");
    fill(this.strokes, this.paths.toSorted((a, b) => isEdge(a) - isEdge(b)));
    fill(this.crossings, this.buttons);
    this.#drawn = [];
    this.place();
  }

  place() {
    if (!this.geometry) return;
    const { x, y, scale } = this.viewport;
    const [width, height] = this.geometry.size.map((side) => `${Math.round(side * scale)}px`);
    Object.assign(this.sheet.style, { width, height, translate: `${Math.round(x)}px ${Math.round(y)}px` });
    this.strokes.style.setProperty("--scale", scale);
    if (this.frame.offsetParent) this.picture.refresh().catch(() => {}); // the old part stays until the next change
  }

  // Only the buttons that have changed are touched, as there may be thousands.
  mark(over, pinned, differing) {
    this.over = over;
    this.pinned = pinned;
    this.buttons.forEach((button, number) => {
      const now = `${over[number]} ${pinned.has(number)} ${differing.has(number)}`;
      if (now === this.#drawn[number]) return;
      this.#drawn[number] = now;
      button.classList.toggle("pinned", pinned.has(number));
      button.classList.toggle("differs", differing.has(number));
      if (this.editable) button.ariaLabel = this.describe(number);
    });
  }

  describe(number) {
    const over = this.over[number];
    const under = this.geometry.crossings[number].edges.slice();
    under.splice(under.indexOf(over), 1);
    const names = under.map((edge) => (edge === over ? "itself" : this.geometry.strokes[edge].name));
    const pin = this.pinned.has(number) ? ", pinned" : "";
    return `Crossing ${number}${pin}: ${this.geometry.strokes[over].name} over ${names.join(", ")}`;
  }

  // In the mode for choosing edges, the strokes take the crossings' place as the things to click.
  choose(choosing) {
    this.frame.classList.toggle("choosing", choosing);
    if (!this.editable) return;
    this.strokes.ariaHidden = !choosing;
    const first = this.geometry.strokes.findIndex((stroke) => stroke.path);
    this.geometry.strokes.forEach(({ name, edge }, number) => {
      const attributes = { tabindex: number === first ? 0 : -1, role: "checkbox", "aria-checked": edge, "aria-label": name };
      for (const [key, value] of Object.entries(attributes)) {
        if (choosing) this.paths[number].setAttribute(key, value);
        else this.paths[number].removeAttribute(key);
      }
    });
  }

  // What an event is at: { crossing }, { stroke } or nothing.
  targetOf(event) {
    const { crossing, stroke } = event.target.dataset;
    if (crossing) return { crossing: Number(crossing) };
    if (event.clientX && this.geometry && !this.frame.classList.contains("choosing")) {
      const box = this.sheet.getBoundingClientRect();
      const { scale } = this.viewport;
      const [x, y] = [(event.clientX - box.left) / scale, (event.clientY - box.top) / scale];
      const beyondInk = (at) => Math.hypot(at.x - x, at.y - y) - this.geometry.strokes[at.edges[0]].width / 2;
      const nearest = cheapest(this.geometry.crossings, beyondInk, REACH / scale);
      if (nearest !== undefined) return { crossing: nearest };
    }
    return stroke ? { stroke: Number(stroke) } : {};
  }

  // At a crossing only the bridge lights up, so that the gap stays clear.
  light({ crossing, stroke }) {
    for (const lit of this.#lit) lit.classList.remove("lit");
    this.#lit = [this.paths[stroke ?? this.over?.[crossing]], this.buttons[crossing]].filter(Boolean);
    for (const lit of this.#lit) lit.classList.add("lit");
  }
}

function fill(parent, children) {
  const fragment = new DocumentFragment();
  for (const child of children) fragment.append(child);
  parent.replaceChildren(fragment);
}

// The number of the item that costs least, if any costs less than `limit`.
export function cheapest(items, cost, limit = Infinity) {
  let best;
  items.forEach((item, number) => {
    const price = cost(item);
    if (price < limit) [best, limit] = [number, price];
  });
  return best;
}
