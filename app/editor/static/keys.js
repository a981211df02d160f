// The keyboard. The figure is one stop for Tab, and the arrows move within it.

import { cheapest } from "./pane.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const STEPS = { ",": -1, ".": 1, PageUp: -1, PageDown: 1 };
const PAN = 60; // pixels

// `commands` has a function for each key, named as "z", or "ctrl+z" with Ctrl or Cmd.
export function listenToKeys(pane, commands) {
  addEventListener("keydown", (event) => {
    if (event.altKey || document.querySelector("dialog[open]")) return;
    const held = event.ctrlKey || event.metaKey;
    const name = (held ? `ctrl+${event.shiftKey ? "shift+" : ""}` : "") + event.key.toLowerCase();
    const inMenu = event.target.matches("select");
    if (Object.hasOwn(commands, name) && (held || !inMenu || name === "escape")) commands[name](event);
    else if (held || inMenu || !pane.geometry || !move(pane, event)) return;
    event.preventDefault();
  });
}

// Whether the key was one that moves.
function move(pane, event) {
  const choosing = pane.frame.classList.contains("choosing");
  const [places, elements] = choosing ? [pane.geometry.strokes, pane.paths] : [pane.geometry.crossings, pane.buttons];
  const here = elements.indexOf(event.target);
  const [arrow, step] = [ARROWS[event.key], STEPS[event.key]];
  if (choosing && here >= 0 && ["Enter", " "].includes(event.key)) {
    event.target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  } else if (!(arrow || step) || (arrow && event.target.matches("input"))) {
    return false;
  } else if (arrow && event.shiftKey) {
    pane.viewport.pan(-PAN * arrow[0], -PAN * arrow[1]);
  } else if (here < 0) {
    elements.find((each) => each.tabIndex === 0)?.focus();
  } else {
    elements[arrow ? towards(places, places[here], arrow) : following(places, here, step)]?.focus();
  }
  return true;
}

// The nearest place in that direction, where a step aside costs more than one ahead.
function towards(places, from, [right, down]) {
  return cheapest(places, ({ x, y }) => {
    const ahead = (x - from.x) * right + (y - from.y) * down;
    const aside = Math.abs((x - from.x) * down - (y - from.y) * right);
    return ahead > 0 ? ahead + 2.5 * aside : Infinity;
  });
}

// A stroke that is part of another's strand has no place.
function following(places, number, step) {
  do number = (number + step + places.length) % places.length;
  while (places[number].x === undefined);
  return number;
}
