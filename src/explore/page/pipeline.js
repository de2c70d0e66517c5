// The list of passes, and what the page says about the chosen one.

import { addressWith } from "./address.js";
import { drawLine } from "./code.js";
import { all, byId, counted, element, leftOut } from "./dom.js";
import { page, stepBefore, tracesOf } from "./model.js";

/** @typedef {import("./model.js").Step} Step */

export function drawPipeline() {
  byId("file").textContent = `${page.level} ${page.file}`;
  byId("passes").replaceChildren();
  for (const step of page.steps) {
    if (step.stage !== stepBefore(step)?.stage) byId("passes").append(element("h2", step.stage));
    const change = growth(step);
    const link = element(
      step.changed ? "a.pass" : "a.pass.idle",
      element("span.name", step.id),
      element("span.traces"),
      element(`span.change.${change < 0 ? "fewer" : "more"}`, change === 0 ? "" : signed(change)),
      element("span.total", step.size.toLocaleString("en")),
      element("span.purpose", step.purpose.replaceAll("`", "")),
    );
    link.title = `${step.purpose}\n${describeSize(step)}`;
    byId("passes").append(link);
  }
}

/** @param {import("./address.js").State} state */
export function showChosenPass({ step: chosen, active }) {
  const isListed = (/** @type {Step} */ step) => step.changed || step === chosen || !active;
  const options = page.steps
    .filter(isListed)
    .map((step) => new Option(step.id, step.id, false, step === chosen));
  byId("pass-menu").replaceChildren(...options);
  Object.assign(byId("active"), { checked: active });
  for (const [link, step] of passLinks()) {
    link.hidden = !isListed(step);
    link.setAttribute("href", addressWith({ step }));
    link.ariaCurrent = step === chosen ? "step" : null;
    if (step === chosen) link.scrollIntoView({ block: "nearest" });
  }
  document.title = `${chosen.id} · ${page.file} · mcc`;
  byId("pass").textContent = chosen.id;
  byId("purpose").textContent = chosen.purpose.replaceAll("`", "");
  byId("size").textContent = describeSize(chosen);
  byId("previous").toggleAttribute("disabled", chosen === page.steps[0]);
  byId("next").toggleAttribute("disabled", chosen === page.steps.at(-1));

  const remarks = chosen.remarks.map(([text, line]) => drawLine([text.replaceAll("`", ""), line], "text"));
  const heading = remarks.length > 0 ? [element("h2", "Remarks")] : [];
  byId("remarks").replaceChildren(...heading, ...remarks, ...leftOut(chosen.omittedRemarks, "remark"));
}

/**
 * Says beside each pass how many lines this source line has become.
 * @param {number} sourceLine 0 for none.
 */
export function showTraceCounts(sourceLine) {
  for (const [link, step] of passLinks()) {
    const count = sourceLine > 0 ? tracesOf(step, sourceLine).length : 0;
    for (const badge of all(".traces", link)) badge.textContent = count > 0 ? String(count) : "";
  }
}

function passLinks() {
  return all(".pass").map((link, n) => /** @type {[HTMLElement, Step]} */ ([link, page.steps[n]]));
}

/**
 * Sizes in different units cannot be compared.
 * @param {Step} step
 */
function growth(step) {
  const before = stepBefore(step);
  return before?.unit === step.unit ? step.size - before.size : 0;
}

/** @param {number} number */
function signed(number) {
  return `${number < 0 ? "−" : "+"}${Math.abs(number).toLocaleString("en")}`;
}

/** @param {Step} step */
function describeSize(step) {
  const size = counted(step.size, step.unit);
  if (!step.changed) return `no change: ${size}`;
  return growth(step) === 0 ? size : `${(step.size - growth(step)).toLocaleString("en")} → ${size}`;
}
