// The figure itself. It is always an image, so nothing in it can run.

import { element } from "./dom.js";

const MOST_PIXELS = 4096;

export class Picture {
  #image = element("img", { alt: "" });
  #number = null;
  #shown = "";
  #loading = Promise.resolve();

  constructor(sheet, viewport) {
    this.viewport = viewport;
    sheet.prepend(this.#image);
  }

  open(geometry) {
    // Another page's picture must not stay under this one's marks.
    this.#image.hidden = this.geometry?.figure !== geometry.figure;
    if (this.#image.hidden) this.#shown = "";
    this.geometry = geometry;
    this.#number = null;
  }

  show(number) {
    this.#number = number;
    return this.refresh();
  }

  // One image loads at a time, and each is for the view as it is by then.
  refresh() {
    this.#loading = this.#loading.catch(() => {}).then(() => this.#load());
    return this.#loading;
  }

  async #load() {
    if (this.#number === null) return;
    const { geometry } = this;
    const part = [".pdf", ".ipe"].includes(geometry.format) ? this.#partInView() : null;
    if (part && !(part.width > 0 && part.height > 0)) return;
    const address = `picture/${this.#number}${part ? `?${new URLSearchParams(part)}` : ""}`;
    if (address === this.#shown) return;
    const image = element("img", { alt: "The cased figure", src: address });
    try {
      await image.decode();
    } catch {
      throw new Error("the browser could not show the figure");
    }
    if (geometry !== this.geometry) return;
    if (part) {
      const sides = { left: part.left, top: part.top, width: part.right - part.left, height: part.bottom - part.top };
      for (const [side, share] of Object.entries(sides)) image.style[side] = `${100 * share}%`;
    }
    this.#image.replaceWith(image);
    [this.#image, this.#shown] = [image, address];
  }

  // A PDF, or the sketch of an Ipe page, is drawn by the server: just what is in view, in shares of the page, at the screen's own resolution.
  #partInView() {
    const { x, y, scale, frame } = this.viewport;
    const [across, down] = this.geometry.size.map((side) => Math.round(side * scale));
    const span = (offset, side, room) => [Math.max(0, -Math.round(offset)), Math.min(side, room - Math.round(offset))];
    const [left, right] = span(x, across, frame.clientWidth);
    const [top, bottom] = span(y, down, frame.clientHeight);
    const density = Math.min(devicePixelRatio, MOST_PIXELS / Math.max(right - left, bottom - top));
    return {
      left: left / across,
      top: top / down,
      right: right / across,
      bottom: bottom / down,
      width: Math.round((right - left) * density),
      height: Math.round((bottom - top) * density),
    };
  }
}
