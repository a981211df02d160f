// A document's figures: their list, and the panel of the one that is open.

import { byId, element, plural } from "./dom.js";

const FATES = { cased: "Cased", doubt: "In doubt", left: "Left" };
const THUMBNAIL = [140, 84]; // pixels

export class Figures {
  all = [];
  #buttons = new Map();
  #cards = new Map();
  #state = null;
  #open = null;

  // A figure's overlays share its card, where each has a small button.
  list(figures, format) {
    this.all = figures;
    const cards = [];
    for (const figure of figures) {
      const isFirst = figure.run === figure.name;
      const button = element("button", { className: isFirst ? "lead" : "overlay", tabIndex: -1 });
      button.dataset.figure = figure.name;
      this.#buttons.set(figure.name, button);
      if (isFirst) {
        const words = element("span", { className: "row" }, element("b", {}, figure.name), element("span", { className: "fate" }));
        button.append(thumbnail(figure, format), words, element("span", { className: "why" }));
        cards.push(element("li", {}, button));
        this.#cards.set(figure.name, cards.at(-1));
      } else {
        const card = this.#cards.get(figure.run);
        if (card.children.length === 1) card.append(element("span", { className: "again" }, "again as"));
        button.append(figure.name);
        card.append(button);
      }
    }
    byId("cards").replaceChildren(...cards);
    byId("figures").hidden = byId("figure").hidden = false;
  }

  get open() {
    return this.all.find(({ name }) => name === this.#open);
  }

  // The figure so many cards further on.
  beside(step) {
    const runs = [...this.#cards.keys()];
    return runs[runs.indexOf(this.open?.run) + step];
  }

  nextInDoubt() {
    const here = this.all.indexOf(this.open);
    const onwards = [...this.all.slice(here + 1), ...this.all.slice(0, here + 1)];
    return onwards.find(({ name, run }) => name === run && this.#state.fates[name].fate === "doubt")?.name;
  }

  // Another figure of the open page that lies at this point.
  at(x, y) {
    const holds = ({ box: [left, top, right, bottom] }) => left <= x && x <= right && top <= y && y <= bottom;
    const open = this.open;
    return open && !holds(open) ? this.all.find((each) => each.page === open.page && holds(each))?.name : undefined;
  }

  show(open, state) {
    for (const [name, button] of this.#buttons) {
      if (JSON.stringify(state.fates[name]) !== JSON.stringify(this.#state?.fates[name])) mark(button, state.fates[name]);
    }
    if (open !== this.#open) this.#select(open);
    this.#state = state;
    const count = (wanted) => Object.values(state.fates).filter(({ fate }) => fate === wanted).length;
    byId("tally").textContent = `${count("cased")} of ${plural(this.all.length, "figure")} cased`;
    byId("doubts").textContent = `${count("doubt")} in doubt`;
    byId("doubts").hidden = !count("doubt");
    byId("absent").hidden = !state.missed;
    byId("missed").textContent = `The pins for what was figure ${state.missed} match nothing here. Save keeps them.`;
    this.#showPanel(state);
  }

  #select(name) {
    const [before, button] = [this.#buttons.get(this.#open), this.#buttons.get(name)];
    if (before) Object.assign(before, { ariaCurrent: null, tabIndex: -1 });
    Object.assign(button, { ariaCurrent: "true", tabIndex: 0 });
    button.parentNode.scrollIntoView({ block: "nearest" });
    this.#open = name;
  }

  #showPanel({ fates, alike }) {
    const { name, kin, run } = this.open;
    const { fate, reason } = fates[name];
    const cased = fate === "cased";
    const others = this.all.filter((each) => each.kin === kin && each.name !== name);
    const overlays = others.filter((each) => each.run === run).length;
    const counts = [overlays && plural(overlays, "overlay"), others.length > overlays && plural(others.length - overlays, "copy", "copies")];
    byId("figure-name").textContent = `Figure ${name}`;
    // A figure in doubt waits for its author's word, so neither is chosen.
    for (const radio of byId("fate").querySelectorAll("input")) radio.checked = radio.value === fate;
    byId("reason").textContent = `${FATES[fate]}: ${reason}.`;
    byId("kin").hidden = !others.length;
    byId("kin-count").textContent = `Changes apply to its ${counts.filter(Boolean).join(" and ")} too.`;
    byId("kin-count").title = others.map((each) => each.name).join(", ");
    byId("alone").hidden = alike < 2;
    byId("alone").textContent = cased ? "Leave just this one" : "Case just this one";
    for (const id of ["aims", "scoring", "solving"]) byId(id).hidden = !cased;
    for (const [first, card] of this.#cards) card.classList.toggle("kin", first !== run && others.some((each) => each.name === first));
  }
}

// For the edges view: why strokes are no edges, the commonest reason first.
export function showReasons(strokes) {
  const counts = new Map();
  for (const { why } of strokes.filter(({ edge }) => !edge)) counts.set(why, (counts.get(why) ?? 0) + 1);
  const items = [...counts].sort((a, b) => b[1] - a[1]).map(([why, count]) => element("li", {}, `${plural(count, "stroke")}: ${why}`));
  byId("left-out").lastElementChild.replaceChildren(...items);
  byId("left-out").hidden = !items.length;
}

function mark(button, { fate, reason, edited }) {
  button.dataset.fate = fate;
  button.classList.toggle("edited", edited);
  button.title = button.ariaLabel = `Figure ${button.dataset.figure}. ${FATES[fate]}: ${reason}${edited ? ". Edited" : ""}`;
  if (!button.classList.contains("lead")) return;
  button.querySelector(".fate").textContent = FATES[fate];
  button.querySelector(".why").textContent = fate === "cased" ? "" : reason.split(":")[0];
}

// The figure as its author drew it. The server draws just that part of a page, but an SVG is cropped here.
function thumbnail({ name, size: [across, down], box: [left, top, right, bottom], paper }, format) {
  const scale = Math.min(THUMBNAIL[0] / (right - left), THUMBNAIL[1] / (bottom - top));
  const [width, height] = [right - left, bottom - top].map((side) => Math.max(1, Math.round(side * scale)));
  const image = element("img", { alt: "", loading: "lazy" });
  const frame = element("span", {}, image);
  const pixels = (length) => `${length}px`;
  Object.assign(frame.style, { width: pixels(width), height: pixels(height), background: paper });
  if (format !== ".svg") {
    const density = Math.max(2, Math.ceil(devicePixelRatio));
    const shares = { left: left / across, top: top / down, right: Math.min(right / across, 1), bottom: Math.min(bottom / down, 1) };
    image.src = `thumbnail/${name}?${new URLSearchParams({ ...shares, width: density * width, height: density * height })}`;
    Object.assign(image, { width, height });
  } else {
    image.src = `thumbnail/${name}`;
    const [x, y, w, h] = [-left, -top, across, down].map((length) => pixels(length * scale));
    Object.assign(image.style, { left: x, top: y, width: w, height: h });
  }
  return element("span", { className: "thumbnail" }, frame);
}
