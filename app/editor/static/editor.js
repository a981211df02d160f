// The editor's page. It sends each action to the server, and shows the state that comes back.

import { byId, plural } from "./dom.js";
import { Figures, showReasons } from "./figures.js";
import { listenToKeys } from "./keys.js";
import { Pane } from "./pane.js";
import { openPanel, say, showBusy, showPanel, showSaving } from "./panel.js";
import { get, post } from "./requests.js";
import { Viewport } from "./viewport.js";

const PROGRESS_MS = 300; // an action that takes longer shows its progress
const SETTLE_MS = 300; // after a pause this long, the margins are worked out anew
const ZOOM = 1.5;

const viewport = new Viewport(byId("own"), () => panes.forEach((pane) => pane.place()));
const panes = [new Pane(byId("own"), viewport, true), new Pane(byId("rival"), viewport, false)];
const [own] = panes;
const figures = new Figures();

let geometry, state, saved;
let pointed = {};
let queue = Promise.resolve();
let pending = 0;
let surveying = "";
let settling;

const choosing = () => byId("modes").querySelector(":checked").value === "edges";

// Actions run in the order in which they were asked for, so a Save holds every click before it.
function act(action, request = {}) {
  const known = state?.subject;
  clearTimeout(settling);
  const look = action === "look";
  if (!look) pending += 1;
  document.body.ariaBusy = true;
  const done = queue.then(async () => {
    const endProgress = watchProgress(action === "save");
    // A click is for the crossings that it was made on. All else is for whatever is open by its turn.
    const subject = "crossing" in request ? known : state?.subject;
    try {
      const answer = await post(`do/${action}`, { subject, ...request });
      await show(answer);
      if (!look) say(answer.saved ? `Wrote ${geometry.files.figure} and ${geometry.files.pins}` : (answer.said ?? ""));
    } catch (error) {
      if (state) await show({ ...state, geometry: null, figures: null }).catch(() => {}); // back to what holds
      say(error.message, true);
    }
    endProgress();
    if (!look) pending -= 1;
    if (queue === done) document.body.ariaBusy = false;
  });
  queue = done;
}

// Returns the function that ends it.
function watchProgress(saving) {
  if (saving) showSaving({});
  let timer = setInterval(async () => {
    const progress = await get("progress").catch(() => ({}));
    if (timer && saving) showSaving(progress);
    else if (timer) showBusy(true, progress);
  }, PROGRESS_MS);
  return () => {
    timer = clearInterval(timer);
    showBusy(false);
  };
}

async function show(answer) {
  if (answer.figures) figures.list(answer.figures, answer.geometry.format);
  if (answer.geometry) open(answer.geometry);
  state = answer;
  if (state.fates) figures.show(geometry.figure, state);
  saved = answer.saved ?? saved;
  byId("beside").hidden = byId("own-title").hidden = state.casings.length < 2;
  const shown = panes.slice(0, state.casings.length);
  for (const pane of shown.filter((each) => each.geometry !== geometry)) {
    pane.open(geometry);
    pane.choose(pane === own && choosing());
  }
  try {
    await Promise.all(shown.map((pane, side) => pane.picture.show(state.casings[side].picture)));
  } finally {
    shown.forEach((pane, side) => pane.mark(state.casings[side].over, new Set(state.pinned), new Set(state.differing)));
    showPanel(geometry, state, saved);
    point(pointed);
  }
  if (answer.saved) byId("saved").scrollIntoView({ block: "nearest" });
  survey();
  if (!state.settled) settling = setTimeout(settle, SETTLE_MS);
}

// A click is drawn with the margins that the figure had. They depend on all its overlays, and follow a moment later.
async function settle() {
  try {
    await post("settle");
    act("look");
  } catch (error) {
    say(error.message, true);
  }
}

function openFigure(figure) {
  if (!figure) return;
  if (figure === geometry.figure && !pending) return viewport.fit();
  own.clear();
  act("open", { figure });
}

function setFate(alone = false) {
  if (state?.fates) act("fate", { cased: state.fates[geometry.figure].fate !== "cased", alone });
}

// Another figure, or the same one with other edges.
function open(next) {
  const stroke = document.activeElement.dataset.stroke;
  const same = geometry && geometry.figure === next.figure;
  geometry = next;
  pointed = {};
  openPanel(geometry);
  arrangePanes();
  own.open(geometry);
  own.choose(choosing());
  showReasons(choosing() ? geometry.strokes : []);
  if (!same) viewport.open(geometry.size, geometry.focus);
  else own.paths.find((path) => path.dataset.stroke === stroke)?.focus({ preventScroll: true });
}

// Two casings go side by side or one above the other, whichever shows them larger.
function arrangePanes() {
  if (!geometry) return;
  const [left, top, right, bottom] = geometry.focus;
  const { clientWidth, clientHeight, classList } = byId("panes");
  classList.toggle("stacked", (right - left) * clientHeight > 1.2 * (bottom - top) * clientWidth);
}

// The best known scores are looked for once for each choice of edges and model.
async function survey() {
  const wanted = `${state.subject} ${state.model}`;
  if (state.surveyed || surveying === wanted) return;
  surveying = wanted;
  byId("scores").ariaBusy = true;
  await post("survey").catch((error) => say(error.message, true));
  if (surveying !== wanted) return;
  act("look");
  await queue;
  byId("scores").ariaBusy = false;
}

// Light what the pointer or the focus is at, and say what it is.
function point(target, pane = own) {
  if (!own.over) return;
  pointed = target;
  for (const each of panes) each.light(target);
  own.frame.classList.toggle("pointing", (target.crossing ?? target.figure) !== undefined);
  byId("hint").textContent = hint(target, pane);
}

function hint({ crossing, stroke, figure }, pane) {
  if (figure) return `Click to open figure ${figure}.`;
  if (crossing !== undefined) {
    return pane.describe(crossing) + (pane === own && own.pinned.has(crossing) ? ". Right-click or P frees it." : "");
  }
  if (stroke !== undefined) {
    const { name, edge, why } = geometry.strokes[stroke];
    if (!choosing()) return name;
    return edge ? `${name}. Click to leave it out.` : `${name} is no edge: ${why}. Click to take it in.`;
  }
  const edges = plural(geometry.strokes.filter(({ edge }) => edge).length, "edge");
  if (choosing()) return `${edges} in blue, other strokes in orange. Point at one to see why; click to change it.`;
  if (state.fates && state.fates[geometry.figure].fate !== "cased") return "This figure is left as it is. Choose Case to cut gaps into it.";
  if (geometry.crossings.length) return "Click a crossing to turn it over and pin it.";
  return "No edges cross.";
}

function setMode(edges) {
  if (!geometry?.format) return;
  byId("modes").querySelectorAll("input")[Number(edges)].checked = true;
  own.choose(edges);
  showReasons(edges ? geometry.strokes : []);
  point({});
}

function pin({ crossing }) {
  if (crossing !== undefined) act("pin", { crossing: geometry.crossings[crossing].number });
}

// Keys zoom on what is pointed at.
function zoom(factor) {
  const place = geometry?.crossings[pointed.crossing];
  viewport.zoom(factor, ...(place ? viewport.toPane(place) : []));
}

// What an event is at: as for a pane, or else { figure } for another one on the page.
function targetOf(event, pane = own) {
  const target = pane.targetOf(event);
  return Object.keys(target).length || pane !== own ? target : { figure: figures.at(...pane.pointOf(event)) };
}

for (const pane of panes) {
  pane.frame.addEventListener("pointermove", (event) => {
    if (!pane.frame.classList.contains("dragged") && pane.over) point(targetOf(event, pane), pane);
  });
  pane.frame.addEventListener("pointerleave", () => point({}));
}
own.frame.addEventListener("click", (event) => {
  if (own.frame.classList.contains("dragged")) return;
  const { crossing, stroke, figure } = targetOf(event);
  if (crossing !== undefined) act(event.shiftKey ? "pin" : "flip", { crossing: geometry.crossings[crossing].number });
  else if (stroke !== undefined && choosing()) act("stroke", { stroke: geometry.strokes[stroke].number });
  else openFigure(figure);
});
own.frame.addEventListener("contextmenu", (event) => {
  const target = own.targetOf(event);
  if (target.crossing !== undefined) event.preventDefault();
  pin(target);
});
own.sheet.addEventListener("focusin", (event) => {
  const target = own.targetOf(event);
  for (const stop of event.target.parentNode.querySelectorAll('[tabindex="0"]')) stop.tabIndex = -1;
  event.target.tabIndex = 0;
  if (event.target.matches(":focus-visible")) {
    viewport.reveal(geometry.crossings[target.crossing] ?? geometry.strokes[target.stroke]);
  }
  point(target);
});
own.sheet.addEventListener("focusout", () => point({}));
byId("cards").addEventListener("click", (event) => openFigure(event.target.closest("button")?.dataset.figure));

const buttons = {
  undo: () => act("undo"),
  redo: () => act("redo"),
  save: () => act("save"),
  optimise: () => act("optimise"),
  free: () => act("free-all"),
  swap: () => act("swap"),
  alone: () => setFate(true),
  doubts: () => openFigure(figures.nextInDoubt()),
  forget: () => act("forget"),
  stop: () => post("stop").catch((error) => say(error.message, true)),
  help: () => byId("keys").showModal(),
  copy: () => navigator.clipboard.writeText(saved.command).then(() => say("Copied."), (error) => say(error.message, true)),
  toast: () => say(""),
  "zoom-in": () => zoom(ZOOM),
  "zoom-out": () => zoom(1 / ZOOM),
  fit: () => viewport.fit(),
};
const choices = {
  objective: (objective) => act("optimise", { objective }),
  model: (model) => act("optimise", { model }),
  compare: (objective) => act("compare", { objective }),
  fate: (fate) => act("fate", { cased: fate === "cased" }),
  modes: (mode) => setMode(mode === "edges"),
};
for (const [id, press] of Object.entries(buttons)) byId(id).addEventListener("click", press);
for (const [id, choose] of Object.entries(choices)) byId(id).addEventListener("change", (e) => choose(e.target.value));

listenToKeys(own, {
  "ctrl+z": buttons.undo,
  "ctrl+shift+z": buttons.redo,
  "ctrl+y": buttons.redo,
  "ctrl+s": buttons.save,
  o: buttons.optimise,
  p: () => pin(pointed),
  e: () => setMode(!choosing()),
  t: () => setFate(),
  "[": () => openFigure(figures.beside(-1)),
  "]": () => openFigure(figures.beside(1)),
  escape: () => (pending ? buttons.stop() : say("")),
  "+": buttons["zoom-in"],
  "=": buttons["zoom-in"],
  "-": buttons["zoom-out"],
  0: buttons.fit,
  "?": buttons.help,
});

addEventListener("resize", arrangePanes);
addEventListener("beforeunload", (event) => {
  if (state?.unsaved || pending) event.preventDefault();
});

act("look");
