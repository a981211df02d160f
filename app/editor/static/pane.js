// One casing: its picture, and over that the routes that light up and a mark for each crossing.

import { element, svgElement } from "./dom.js";
import { Picture } from "./picture.js";

const REACH = 13; // pixels from a crossing within which the pointer is at it

export class Pane {
  buttons = [];
  paths = [];
  #lit = [];
  #strokeAt = new Map();
  #crossingAt = new Map();
  #drawn = [];

  // Only the pane that is `editable` has real buttons.
  constructor(frame, viewport, editable) {
    Object.assign(this, { frame, viewport, editable });
    this.strokes = svgElement("svg");
    this.strokes.classList.add("strokes");
    this.strokes.setAttribute("preserveAspectRatio", "none");
    this.crossings = element("div", { className: "crossings" });
    this.veil = element("div", { className: "veil" });
    this.sheet = element("div", { className: "sheet" }, this.veil, this.strokes, this.crossings);
    this.picture = new Picture(this.sheet, viewport);
    frame.prepend(this.sheet);
    viewport.listenTo(frame);
  }

  open(geometry) {
    const [width, height] = geometry.size;
    this.geometry = geometry;
    this.picture.open(geometry);
    this.over = null;
    // The page goes by places in its lists. Numbers are those that users know, and are for them and the server.
    const places = (items) => new Map(items.map(({ number }, place) => [number, place]));
    [this.#strokeAt, this.#crossingAt] = [places(geometry.strokes), places(geometry.crossings)];
    const [left, top, right, bottom] = geometry.focus;
    const shares = [top / height, 1 - bottom / height, left / width, 1 - right / width].map((share) => `${100 * share}%`);
    ["top", "bottom", "left", "right"].forEach((side, n) => this.veil.style.setProperty(`--${side}`, shares[n]));
    this.sheet.style.background = geometry.paper;
    this.strokes.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.paths = geometry.strokes.map((stroke) => {
      const path = svgElement("path");
      path.setAttribute("d", stroke.path);
      path.classList.toggle("edge", stroke.edge);
      path.style.setProperty("--width", `${stroke.width}px`);
      path.dataset.stroke = stroke.number;
      return path;
    });
    this.buttons = geometry.crossings.map(({ number, x, y, room }, place) => {
      const button = element(this.editable ? "button" : "span");
      if (this.editable) [button.dataset.crossing, button.tabIndex] = [number, place ? -1 : 0];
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

  // Until another figure has arrived, there is nothing to click.
  clear() {
    this.over = this.geometry = null;
    this.crossings.replaceChildren();
    this.strokes.replaceChildren();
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
    const name = (edge) => this.geometry.strokes[this.#strokeAt.get(edge)].name;
    const names = under.map((edge) => (edge === over ? "itself" : name(edge)));
    const pin = this.pinned.has(number) ? ", pinned" : "";
    return `Crossing ${this.geometry.crossings[number].number}${pin}: ${name(over)} over ${names.join(", ")}`;
  }

  // In the mode for choosing edges, the strokes take the crossings' place as the things to click.
  choose(choosing) {
    this.frame.classList.toggle("choosing", choosing);
    if (!this.editable || !this.geometry) return;
    this.strokes.ariaHidden = !choosing;
    const first = this.geometry.strokes.findIndex((stroke) => stroke.path);
    this.geometry.strokes.forEach(({ name, edge, why }, number) => {
      const label = edge ? name : `${name}: ${why}`;
      const attributes = { tabindex: number === first ? 0 : -1, role: "checkbox", "aria-checked": edge, "aria-label": label };
      for (const [key, value] of Object.entries(attributes)) {
        if (choosing) this.paths[number].setAttribute(key, value);
        else this.paths[number].removeAttribute(key);
      }
    });
  }

  // What an event is at: { crossing }, { stroke } or nothing.
  targetOf(event) {
    const { crossing, stroke } = event.target.dataset;
    if (crossing) return { crossing: this.#crossingAt.get(Number(crossing)) };
    if (event.clientX && this.geometry && !this.frame.classList.contains("choosing")) {
      const [x, y] = this.pointOf(event);
      const beyondInk = (at) => Math.hypot(at.x - x, at.y - y) - this.geometry.strokes[this.#strokeAt.get(at.edges[0])].width / 2;
      const nearest = cheapest(this.geometry.crossings, beyondInk, REACH / this.viewport.scale);
      if (nearest !== undefined) return { crossing: nearest };
    }
    return stroke ? { stroke: this.#strokeAt.get(Number(stroke)) } : {};
  }

  // Where on the page an event is.
  pointOf(event) {
    const box = this.sheet.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top].map((length) => length / this.viewport.scale);
  }

  // At a crossing only the bridge lights up, so that the gap stays clear.
  light({ crossing, stroke }) {
    for (const lit of this.#lit) lit.classList.remove("lit");
    this.#lit = [this.paths[stroke ?? this.#strokeAt.get(this.over?.[crossing])], this.buttons[crossing]].filter(Boolean);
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
