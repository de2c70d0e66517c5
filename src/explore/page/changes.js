// The program before a pass beside the program after it.

import { drawLine, drawText, scoped } from "./code.js";
import { all, element, leftOut, note } from "./dom.js";
import { LANGUAGE_NAMES, sectionsOf, stepBefore } from "./model.js";

/**
 * @typedef {import("./model.js").Hunk} Hunk
 * @typedef {import("./model.js").Language} Language
 * @typedef {import("./model.js").Section} Section
 * @typedef {import("./model.js").Step} Step
 */

/** @param {import("./address.js").State} state */
export function drawChanges({ step, function: name }) {
  const before = stepBefore(step);
  if (!before) return [drawAlone("After", step, name)];
  if (step.sections.length + before.sections.length === 0) return [note("The function is gone by now.")];
  // Lines of different languages cannot be matched, so each side scrolls by itself.
  if (!step.hunks) {
    return [element("div.columns.apart", drawAlone("Before", before, name), drawAlone("After", step, name))];
  }

  const [olds, news] = [sectionsOf(before), sectionsOf(step)];
  const names = [...new Set([...news, ...olds].map((section) => section.name))];
  const shown = name !== "" && names.includes(name) ? [name] : names;
  const comparisons = shown.map((name) => {
    const place = news.findIndex((section) => section.name === name);
    const old = olds.find((section) => section.name === name);
    // A function that only one side has room for was neither added nor removed.
    const isUnknown = (!old && before.omittedFunctions > 0) || (place < 0 && step.omittedFunctions > 0);
    if (isUnknown) return place < 0 ? [] : [drawSection(/** @type {Section} */ (news[place]), step.language)];
    return [drawComparison(name, old, news[place], step.hunks?.[place] ?? [], step.language)];
  });
  const sections = comparisons.flat();
  if (!sections.some((section) => section.hasAttribute("open"))) {
    for (const section of sections) section.toggleAttribute("open", true);
  }
  const captions = element("div.caption.columns", caption("Before", step), caption("After", step));
  return [captions, ...sections, ...leftOut(step.omittedFunctions, "function")];
}

/**
 * @param {string} when
 * @param {Step} step
 */
function caption(when, step) {
  return element("p", element("b", when), ` · ${LANGUAGE_NAMES[step.language]}`);
}

/**
 * @param {string} when
 * @param {Step} step
 * @param {string} name
 */
function drawAlone(when, step, name) {
  return element(
    `div.scrolls.${when.toLowerCase()}`,
    element("div.caption", caption(when, step)),
    ...sectionsOf(step, name).map((section) => drawSection(section, step.language)),
    ...leftOut(step.omittedFunctions, "function"),
  );
}

/**
 * @param {Section} section
 * @param {Language} language
 */
function drawSection(section, language) {
  return scoped(section.name, element("section", drawText(section, language)));
}

/**
 * One function, folded away if it is as it was.
 * @param {string} name
 * @param {Section | undefined} before
 * @param {Section | undefined} after
 * @param {Hunk[]} hunks
 * @param {Language} language
 */
function drawComparison(name, before, after, hunks, language) {
  const [olds, news] = [[...(before?.lines ?? [])], [...(after?.lines ?? [])]];
  const grid = element("div.code.compared");
  /** @type {Hunk} */
  const whole = [olds.length, news.length];
  for (const [oldCount, newCount] of hunks.length > 0 ? hunks : [whole]) {
    const [left, right] = [olds.splice(0, oldCount), news.splice(0, newCount)];
    // Where one side was cut short, the other's last lines have nothing to be compared with.
    const isLast = olds.length + news.length === 0;
    for (let n = 0; n < Math.max(oldCount, newCount); n++) {
      const differs = left[n]?.[0] !== right[n]?.[0];
      const isRemoved = differs && !(isLast && after?.omitted);
      const isAdded = differs && !(isLast && before?.omitted);
      grid.append(
        drawSide(left[n], right[n], language, isRemoved ? "removed" : ""),
        drawSide(right[n], left[n], language, isAdded ? "added" : ""),
      );
    }
  }
  if (before?.omitted || after?.omitted) {
    grid.append(...[before, after].map((side) => element("div", ...leftOut(side?.omitted ?? 0, "line"))));
  }

  const [removed, added] = [all(".removed", grid).length, all(".added", grid).length];
  const isFlat = ["core", "ir", "machine"].includes(language);
  const summary = element("summary", name || (isFlat ? "outside functions" : "program"));
  if (removed > 0) summary.append(element("span.fewer", after ? `−${removed}` : "removed"));
  if (added > 0) summary.append(element("span.more", before ? `+${added}` : "new"));
  if (removed + added === 0)
    summary.append(element("span", after?.omitted ? "begins as before" : "unchanged"));
  const details = scoped(name, element("details", summary, grid));
  details.toggleAttribute("open", removed + added > 0);
  return details;
}

/**
 * @param {import("./model.js").Line | undefined} line
 * @param {import("./model.js").Line | undefined} counterpart
 * @param {Language} language
 * @param {string} mark
 */
function drawSide(line, counterpart, language, mark) {
  if (!line) return element("div.gap");
  const row = drawLine(line, language, mark ? counterpart : undefined);
  if (mark) row.classList.add(mark);
  return row;
}
