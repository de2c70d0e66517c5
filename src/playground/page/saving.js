// Keeps work in the browser's storage, and in a link's fragment, which is never sent to a server.

/** @typedef {{language: string, text: string, input: string}} Work */

/**
 * Whatever the fields hold is taken as text.
 * @param {string} encoded
 * @returns {Work | undefined}
 */
export function decode(encoded) {
  const fields = new URLSearchParams(encoded);
  const [text, input] = [fields.get("text"), fields.get("input") ?? ""];
  const language = fields.get("language") === "cheese" ? "cheese" : "monicelli";
  return text === null ? undefined : { language, text, input };
}

/** @param {Work} work */
export function encode({ language, text, input }) {
  return new URLSearchParams({ language, input, text }).toString();
}

/** @typedef {"current" | "earlier"} Slot */

/** @param {Slot} slot */
export function load(slot) {
  try {
    return decode(localStorage.getItem(`mcc.${slot}`) ?? "");
  } catch {
    return undefined;
  }
}

/**
 * Says whether the browser allowed it.
 * @param {Slot} slot
 * @param {Work} work
 */
export function save(slot, work) {
  try {
    localStorage.setItem(`mcc.${slot}`, encode(work));
    return true;
  } catch {
    return false;
  }
}
