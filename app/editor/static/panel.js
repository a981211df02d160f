// Everything round the figure: the bar, the choices, the scores and the messages.

import { byId, element, plural } from "./dom.js";

const TOAST_SECONDS = 5;
const MODEL_TIPS = {
  weaving: "Any bridge at each crossing",
  stacking: "One order of all edges, from bottom to top",
  realizable: "Straight segments in space; it needs straight edges",
};

let toastTimer;

// An error stays until the next action.
export function say(text, isError = false) {
  const toast = byId("toast");
  clearTimeout(toastTimer);
  toast.textContent = text;
  toast.classList.toggle("error", isError);
  if (text && !isError) toastTimer = setTimeout(() => say(""), 1000 * TOAST_SECONDS);
}

export function openPanel({ files, objectives, models, format }) {
  const options = () => objectives.map(({ name, title }) => new Option(title, name));
  document.title = `${files.input} – edgecasing`;
  byId("name").textContent = files.input;
  byId("modes").hidden = !format;
  if (!byId("objective").length) {
    byId("objective").append(...options());
    byId("compare").append(new Option("Nothing", ""), ...options());
    for (const { name } of models) {
      const radio = element("input", { type: "radio", name: "model", value: name });
      byId("model").append(element("label", { title: MODEL_TIPS[name] ?? "" }, radio, name));
    }
  }
  for (const { name, possible } of models) modelButton(name).disabled = !possible;
}

const modelButton = (name) => byId("model").querySelector(`[value="${name}"]`);

// `saved` is the answer to the last Save, if there has been one.
export function showPanel(geometry, state, saved) {
  const [own, rival] = state.casings;
  const title = ({ objective }) => geometry.objectives.find(({ name }) => name === objective).title;
  byId("unsaved").textContent = state.unsaved ? "Edited" : saved ? "Saved" : "";
  byId("undo").disabled = !state.undo;
  byId("redo").disabled = !state.redo;
  byId("objective").value = own.objective;
  byId("compare").value = rival?.objective ?? "";
  modelButton(state.model).checked = true;

  byId("own-title").textContent = title(own);
  byId("rival-title").textContent = rival ? title(rival) : "";

  const crossings = plural(geometry.crossings.length, "crossing");
  byId("scores").classList.toggle("comparing", Boolean(rival));
  byId("scores").tBodies[0].replaceChildren(...state.scores.map(scoreRow));
  byId("verdict").classList.toggle("differing", Boolean(rival));
  const differ = `They differ at ${state.differing.length} of ${crossings}.`;
  byId("verdict").textContent = rival ? differ : state.verdict || "Best is without pins; ✓ is proven.";
  byId("pins").textContent = `${state.pinned.length} of ${crossings} pinned`;
  byId("free").hidden = !state.pinned.length;

  const written = saved && !state.unsaved;
  const notes = written ? saved.warnings : state.notes;
  byId("notes").hidden = !notes.length;
  byId("notes").firstElementChild.replaceChildren(...notes.map((note) => element("li", {}, note)));
  byId("saved").hidden = !saved;
  byId("command").textContent = saved?.command ?? "";
}

function scoreRow(score) {
  const cell = (className, text) => element("td", { className }, text ?? "");
  const row = element(
    "tr",
    { className: score.aim ? "aim" : "" },
    element("th", { scope: "row" }, score.heading),
    cell("value", score.value),
    cell(score.worse ? "price worse" : "price", score.price),
    cell("rival", score.rival),
    cell(score.proven ? "best proven" : "best", score.best),
  );
  row.dataset.score = score.key;
  return row;
}

// Save takes as long as `case` does, and cannot be stopped.
export function showSaving({ words }) {
  byId("unsaved").textContent = words ? `Saving: ${words.toLowerCase()}…` : "Saving…";
}

// Progress takes the place of the button, and the focus goes with it.
export function showBusy(busy, { words } = {}) {
  const [leaving, coming] = busy ? ["optimise", "stop"] : ["stop", "optimise"];
  const focused = document.activeElement === byId(leaving);
  byId("busy").hidden = !busy;
  byId("optimise").hidden = busy;
  byId("progress").textContent = words || "Working…";
  if (focused) byId(coming).focus();
}
