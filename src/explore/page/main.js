// Draws the page, and draws it again whenever the address changes.

import { go, readAddress } from "./address.js";
import { drawChanges } from "./changes.js";
import { drawText } from "./code.js";
import { all, byId, element } from "./dom.js";
import { drawGraphs } from "./graph.js";
import { listenToKeys, showView } from "./keys.js";
import { page, replacePage, sectionsOf } from "./model.js";
import { drawPipeline, showChosenPass } from "./pipeline.js";
import { followPointer, lightLine, revealLit } from "./pointing.js";
import { drawCharts } from "./registers.js";
import { drawTrail } from "./trail.js";

/**
 * @typedef {import("./address.js").State} State
 * @typedef {import("./model.js").Step} Step
 * @typedef {{name: string, title: string, draw: (state: State) => HTMLElement[], suits: (step: Step) => boolean}} View
 */

/** @type {[View, ...View[]]} The first stands in for one that does not suit the pass. */
const VIEWS = [
  { name: "changes", title: "Changes", draw: drawChanges, suits: () => true },
  {
    name: "graph",
    title: "Graph",
    draw: drawGraphs,
    suits: (step) => sectionsOf(step).some((it) => it.graph),
  },
  { name: "registers", title: "Registers", draw: drawCharts, suits: (step) => step.charts.length > 0 },
  { name: "trail", title: "Trail", draw: drawTrail, suits: () => true },
];

const chooser = /** @type {HTMLSelectElement} */ (byId("function"));
/** Describes what the view holds. Choosing a line leaves that alone, and with it the scrolling and folding. */
let drawnAs = "";

function show() {
  if (!page) return;
  const state = readAddress();
  const view = VIEWS.find(({ name, suits }) => name === state.view && suits(state.step)) ?? VIEWS[0];
  showChosenPass(state);
  showToolbar(state, view);
  const line = view.name === "trail" ? state.line : 0;
  const description = JSON.stringify({ ...state, step: state.step.id, line });
  if (description !== drawnAs) {
    byId("view").replaceChildren(...view.draw(state));
    byId("view").scrollTo(0, 0);
    centreFirstBox();
    revealFirstChange();
  }
  drawnAs = description;
  lightLine(state.line);
  revealLit();
  // The playground lays out only the graphs that are looked at.
  if (parent !== window && view.name === "graph") parent.postMessage({ graphsOf: state.step.id }, "*");
}

/** `scrollIntoView` would move the page around this one too. */
function centreFirstBox() {
  const [view, box] = [byId("view").getBoundingClientRect(), all(".box")[0]?.getBoundingClientRect()];
  if (box) byId("view").scrollLeft += box.left + box.width / 2 - (view.left + view.width / 2);
}

function revealFirstChange() {
  const [view, change] = [byId("view"), all(".added, .removed")[0]];
  const offset = (change?.getBoundingClientRect().top ?? 0) - view.getBoundingClientRect().top;
  if (offset > view.clientHeight * 0.8) view.scrollTop = offset - view.clientHeight / 4;
}

/**
 * @param {State} state
 * @param {View} chosen
 */
function showToolbar(state, chosen) {
  document.body.dataset.view = chosen.name;
  for (const { name, suits } of VIEWS) {
    const button = byId(`show-${name}`);
    button.ariaPressed = String(name === chosen.name);
    button.toggleAttribute("disabled", !(name === "registers" ? page.steps.some(suits) : suits(state.step)));
  }
  Object.assign(byId("loops"), { checked: state.loops });
  Object.assign(byId("dominators"), { checked: state.dominators });
  Object.assign(byId("fit"), { checked: state.fit });
  byId("hint").textContent =
    state.line > 0 ? `following line ${state.line}` : "point at a line, or click to follow it";

  const names = sectionsOf(state.step).flatMap((section) => section.name || []);
  const options = names.map((name) => new Option(name, name, false, name === state.function));
  chooser.replaceChildren(new Option("All functions", ""), ...options);
  chooser.hidden = names.length === 0 || chosen.name === "trail";
}

function drawProgram() {
  drawPipeline();
  byId("source").replaceChildren(drawText(page.source, "text"));
  drawnAs = "";
  show();
}

/** The playground sends each new compilation, the line of its cursor, or a pass to show. */
function followParent() {
  document.body.classList.add("embedded");
  addEventListener("message", ({ source, data }) => {
    if (source !== parent) return;
    if (data.model) {
      const scrolled = byId("view").scrollTop;
      replacePage(data.model);
      drawProgram();
      byId("view").scrollTop = scrolled;
    }
    const step = page?.steps.find(({ id }) => id === data.pass);
    if (page && data.line) go(step ? { step, line: data.line, view: "changes" } : { line: data.line });
  });
}

for (const { name, title } of VIEWS) {
  const button = Object.assign(element("button", title), { id: `show-${name}` });
  button.addEventListener("click", () => showView(name));
  byId("views").append(button);
}
chooser.addEventListener("change", () => {
  go({ function: chooser.value });
  chooser.blur();
});
byId("pass-menu").addEventListener("change", ({ target }) => {
  go({ step: page.steps.find(({ id }) => target instanceof HTMLSelectElement && id === target.value) });
});
followPointer();
listenToKeys();
addEventListener("hashchange", show);
addEventListener("resize", () => {
  // Only pictures are fitted to the view.
  if (document.body.dataset.view === "graph") drawnAs = "";
  show();
});
if (page) drawProgram();
else followParent();
