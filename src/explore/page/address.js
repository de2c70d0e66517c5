// What is shown is kept in the address, so that a link leads to it: `#gvn:2&view=graph&line=14&loops`.

import { page } from "./model.js";

/**
 * @typedef {import("./model.js").Step} Step
 * @typedef {{step: Step, view: string, function: string, line: number, loops: boolean,
 *   dominators: boolean, fit: boolean, active: boolean}} State
 */

/** @returns {State} */
export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const [pass] = fields.keys();
  const named = (/** @type {string | undefined} */ name) =>
    page.steps.find(({ id }) => id === name || `${id}:1` === name);
  // The first pass only shows the source again.
  const step = named(pass) ?? named("parse") ?? page.steps[1];
  return {
    step: /** @type {Step} */ (step),
    view: fields.get("view") ?? "changes",
    function: fields.get("function") ?? "",
    line: Math.max(Number.parseInt(fields.get("line") ?? "", 10) || 0, 0),
    loops: fields.has("loops"),
    dominators: fields.has("dominators"),
    fit: fields.has("fit"),
    active: fields.has("active"),
  };
}

/**
 * The address of what is shown now, but for these changes.
 * @param {Partial<State>} changes
 */
export function addressWith(changes) {
  const state = { ...readAddress(), ...changes };
  const fields = [
    state.step.id,
    state.view !== "changes" && `view=${encodeURIComponent(state.view)}`,
    state.function !== "" && `function=${encodeURIComponent(state.function)}`,
    state.line > 0 && `line=${state.line}`,
    state.loops && "loops",
    state.dominators && "dominators",
    state.fit && "fit",
    state.active && "active",
  ];
  return `#${fields.filter(Boolean).join("&")}`;
}

/** @param {Partial<State>} changes */
export function go(changes) {
  location.replace(addressWith(changes));
}
