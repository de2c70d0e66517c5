// Lights up what is pointed at: all that came from the same source line, and every mention of a value.

import { go, readAddress } from "./address.js";
import { all, byId } from "./dom.js";
import { page } from "./model.js";
import { showTraceCounts } from "./pipeline.js";

export function followPointer() {
  document.addEventListener("pointerover", ({ target }) => {
    if (!page || !(target instanceof Element)) return;
    const line = sourceLineAt(target);
    lightLine(line || readAddress().line);
    if (line > 0) revealLit(target);
    lightValue(target.closest("[data-value]"));
  });
  document.addEventListener("click", ({ target }) => {
    const line = target instanceof Element ? sourceLineAt(target) : 0;
    const isSelecting = getSelection()?.isCollapsed === false;
    if (line > 0 && !isSelecting) go({ line: line === readAddress().line ? 0 : line });
  });
}

/** @param {number} line 0 for none. */
export function lightLine(line) {
  for (const row of all(".lit")) row.classList.remove("lit");
  for (const row of all(`[data-line="${line}"]`)) row.classList.add("lit");
  showTraceCounts(line);
}

/**
 * Scrolls each pane in which something is lit but none of it can be seen.
 * @param {Element} [pointed] Its own pane stays still.
 */
export function revealLit(pointed) {
  for (const pane of [byId("source"), byId("view"), ...all(".scrolls", byId("view"))]) {
    if (pointed && pane.contains(pointed)) continue;
    const { top, bottom, height } = pane.getBoundingClientRect();
    const lit = all(".lit", pane).filter((row) => row.checkVisibility());
    const places = lit.map((row) => row.getBoundingClientRect());
    const isInSight = places.some((place) => place.top >= top && place.bottom <= bottom);
    if (places[0] && !isInSight) pane.scrollTop += places[0].top - top - height / 3;
  }
}

/** @param {Element} target */
function sourceLineAt(target) {
  return Number(target.closest("[data-line]")?.getAttribute("data-line") ?? 0);
}

/** @param {Element | null} mention */
function lightValue(mention) {
  for (const word of all(".used")) word.classList.remove("used");
  const name = mention?.closest("[data-function]")?.getAttribute("data-function");
  for (const scope of all("[data-function]").filter((scope) => scope.dataset.function === name)) {
    for (const word of all("[data-value]", scope)) {
      word.classList.toggle("used", word.dataset.value === mention?.getAttribute("data-value"));
    }
  }
}
