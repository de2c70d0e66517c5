// What the keys and the buttons do.

import { go, readAddress } from "./address.js";
import { byId, element } from "./dom.js";
import { page } from "./model.js";

/** @typedef {{keys: string[], shown?: string, does: string, act: () => void, button?: string}} Action */

const TEXT_STEP = 1.125;
let textSteps = 0;

/** @type {Action[]} */
const ACTIONS = [
  { keys: ["ArrowRight", "j"], shown: "→ j", does: "next pass", act: () => move(1), button: "next" },
  { keys: ["ArrowLeft", "k"], shown: "← k", does: "previous pass", act: () => move(-1), button: "previous" },
  { keys: ["n", "PageDown"], does: "next pass that changed something", act: () => move(1, true) },
  { keys: ["p", "PageUp"], does: "previous pass that changed something", act: () => move(-1, true) },
  {
    keys: ["h"],
    does: "hide or show the passes that changed nothing",
    act: () => go({ active: !readAddress().active }),
    button: "active",
  },
  { keys: ["c"], does: "changes", act: () => go({ view: "changes" }) },
  { keys: ["g"], does: "control-flow graph", act: () => go({ view: "graph" }) },
  { keys: ["r"], does: "registers", act: () => showView("registers") },
  { keys: ["t"], does: "trail of the chosen line", act: () => go({ view: "trail" }) },
  { keys: ["l"], does: "loops", act: () => toggle("loops"), button: "loops" },
  { keys: ["d"], does: "dominator tree", act: () => toggle("dominators"), button: "dominators" },
  { keys: ["f"], does: "fit the whole graph", act: () => toggle("fit"), button: "fit" },
  { keys: ["]"], does: "choose the next source line", act: () => moveLine(1) },
  { keys: ["["], does: "choose the previous source line", act: () => moveLine(-1) },
  { keys: ["Escape"], does: "choose no line", act: () => go({ line: 0 }) },
  { keys: ["+", "="], shown: "+", does: "larger text", act: () => resizeText(1), button: "larger" },
  { keys: ["-"], does: "smaller text", act: () => resizeText(-1), button: "smaller" },
  { keys: ["b"], does: "light or dark", act: switchTheme, button: "theme" },
  { keys: ["1"], does: "hide or show the passes", act: () => togglePane("pipeline") },
  { keys: ["2"], does: "hide or show the source", act: () => togglePane("source") },
  { keys: ["?"], does: "this list", act: () => byId("keys").togglePopover() },
];

export function listenToKeys() {
  for (const { keys, shown, does, act, button } of ACTIONS) {
    byId("key-list").append(element("dt", shown ?? keys.join(" ")), element("dd", does));
    if (button) byId(button).addEventListener("click", act);
  }
  document.addEventListener("keydown", (event) => {
    // The browser has its own use for these.
    if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLSelectElement) return;
    if (event.key === "Escape" && byId("keys").matches(":popover-open")) return;
    const action = ACTIONS.find(({ keys }) => keys.includes(event.key));
    if (!page) return;
    if (action) event.preventDefault();
    action?.act();
  });
}

/**
 * Only one pass has a chart of registers, so asking for that goes there.
 * @param {string} view
 */
export function showView(view) {
  const step = view === "registers" && page.steps.find((step) => step.charts.length > 0);
  go(step ? { step, view } : { view });
}

/** @param {1 | -1} direction */
function move(direction, skipsIdle = readAddress().active) {
  const steps = direction > 0 ? page.steps : page.steps.toReversed();
  const step = steps.slice(steps.indexOf(readAddress().step) + 1).find((step) => step.changed || !skipsIdle);
  if (step) go({ step });
}

/** @param {1 | -1} direction */
function moveLine(direction) {
  const lines = direction > 0 ? page.source.lines : page.source.lines.toReversed();
  const chosen = readAddress().line;
  const next = lines.find(([text, line]) => text.trim() !== "" && (line - chosen) * direction > 0);
  if (next) go({ line: next[1] });
}

/** @param {"loops" | "dominators" | "fit"} overlay */
function toggle(overlay) {
  const state = readAddress();
  go({ view: "graph", [overlay]: state.view !== "graph" || !state[overlay] });
}

/** @param {1 | -1} direction */
function resizeText(direction) {
  textSteps = Math.min(Math.max(textSteps + direction, -3), 6);
  document.documentElement.style.setProperty("--scale", String(TEXT_STEP ** textSteps));
  dispatchEvent(new Event("resize"));
}

/** @param {string} pane */
function togglePane(pane) {
  document.body.classList.toggle(`without-${pane}`);
  dispatchEvent(new Event("resize"));
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const theme = dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  dataset.theme = theme === "dark" ? "light" : "dark";
}
