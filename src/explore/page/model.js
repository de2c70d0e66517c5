// What mcc recorded about the compilation. `model.rs` explains each field.

import { byId } from "./dom.js";

/**
 * @typedef {[text: string, sourceLine: number]} Line
 * @typedef {[before: number, after: number]} Hunk
 * @typedef {[x: number, y: number]} Point
 * @typedef {"text" | "tokens" | "syntax" | "core" | "ir" | "machine" | "bytes" | "object"} Language
 * @typedef {{name: string, lines: Line[], omitted: number}} Text
 * @typedef {Text & {graph: Graph | null}} Section
 * @typedef {{file: string, level: string, source: Text, steps: Step[], sections: Section[]}} Page
 * @typedef {{id: string, purpose: string, stage: string, language: Language, size: number, unit: string,
 *   changed: boolean, sections: number[], omittedFunctions: number, hunks: Hunk[][] | null,
 *   remarks: Line[], omittedRemarks: number, charts: Chart[]}} Step
 * @typedef {{blocks: Block[], edges: Edge[], omittedBlocks: number, omittedEdges: number,
 *   flow: Picture, tree: Picture}} Graph
 * @typedef {{name: string, row: number, rows: number, shown: number, depth: number, header: boolean,
 *   dominator: number | null}} Block
 * @typedef {{from: number, to: number, label: string, back: boolean}} Edge
 * @typedef {{width: number, height: number, boxes: [number, number, number, number][], routes: Route[]}} Picture
 * @typedef {{points: Point[], label: Point | null}} Route
 * @typedef {{name: string, places: Place[], omitted: number}} Chart
 * @typedef {{name: string, spill: boolean, bars: {value: string, from: number, to: number}[]}} Place
 */

/** @type {Page} It is null at first in the playground, which sends each new one. */
export let page = JSON.parse(byId("model").textContent);

/** @param {string} json */
export function replacePage(json) {
  page = JSON.parse(json);
}

/** @type {Record<Language, string>} */
export const LANGUAGE_NAMES = {
  text: "text",
  tokens: "tokens",
  syntax: "syntax tree",
  core: "core language",
  ir: "IR",
  machine: "machine instructions",
  bytes: "bytes",
  object: "object file",
};

/** @param {Step} step */
export function stepBefore(step) {
  return page.steps[page.steps.indexOf(step) - 1];
}

/**
 * The sections of a step: only the function of this name if the step has one, or else all.
 * @param {Step} step
 * @param {string} name
 */
export function sectionsOf(step, name = "") {
  const sections = step.sections.flatMap((number) => page.sections[number] ?? []);
  const named = sections.filter((section) => name !== "" && section.name === name);
  return named.length > 0 ? named : sections;
}

/**
 * The lines of a step that came from one line of the source.
 * @param {Step} step
 * @param {number} sourceLine
 */
export function tracesOf(step, sourceLine) {
  return sectionsOf(step).flatMap((section) => section.lines.filter((line) => line[1] === sourceLine));
}
