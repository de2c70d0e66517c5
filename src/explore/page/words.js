// Splits a line of a listing into words, and says what kind each is. Only colours and pointing rely on it.

/**
 * @typedef {import("./model.js").Language} Language
 * @typedef {{text: string, kind: string, defines: boolean}} Word
 */

const WORD = /"(?:[^"\\]|\\.)*"|%\([^)]*\)|(?<!\S)# .*|[%$&@]?[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.#]*|\s+|./gu;
const REGISTER = /^(?:[re]?(?:[abcd]x|[sd]i|[sb]p)|[abcd]l|(?:[sd]i|[sb]p)l|r\d+[dwb]?|[xy]mm\d+)$/;
const CORE_WORDS = /^(?:as|bool|[if]\d+|string|else|if|while)$/;
const ENCODED = /^( +[\da-f]{4,} {2})((?:[\da-f]{2} )+ *)(.*)$/;

/**
 * @param {string} text
 * @param {Language} language
 * @returns {Word[]}
 */
export function wordsOf(text, language) {
  /** @type {(text: string, kind: string) => Word} */
  const word = (text, kind) => ({ text, kind, defines: false });
  if (language === "text") return [word(text, "")];
  const [, offset, bytes = "", rest = text] = (isEncoded(language) && ENCODED.exec(text)) || [];
  const words = (rest.match(WORD) ?? []).map((text) => word(text, kindOf(text, language)));
  if (language === "core") markVariables(words);
  if (language !== "tokens") markRoles(words, language);
  return offset ? [word(offset, "offset"), word(bytes.trim(), "bytes"), ...words] : words;
}

/** @param {Language} language */
function isEncoded(language) {
  return language === "bytes" || language === "object";
}

/**
 * @param {string} word
 * @param {Language} language
 */
function kindOf(word, language) {
  const isMachine = language === "machine" || isEncoded(language);
  if (word.startsWith("# ")) return "comment";
  if (/^(?:[%$&].|.+#\d+$)/.test(word) || (isMachine && REGISTER.test(word))) return "value";
  if (/^@./.test(word)) return "symbol";
  if (/^(?:["\d]|true$|false$)/.test(word)) return "number";
  return /^(?:b\d+|\p{L}+\.\d+)$/u.test(word) && (isMachine || language === "ir") ? "label" : "";
}

/**
 * Core's variables have no sigil. One is any name that is not the line's keyword, a type or a callee.
 * @param {Word[]} words
 */
function markVariables(words) {
  const shown = words.filter((word) => word.text.trim() !== "");
  const isHeading = words[0]?.text.trim() !== "";
  shown.forEach((word, n) => {
    const [before, after] = [shown[n - 1]?.text, shown[n + 1]?.text];
    const isKeyword = n === 0 ? after !== "=" && after !== "," : CORE_WORDS.test(word.text);
    const isVariable = isHeading
      ? after === ":"
      : !isKeyword && !words[words.indexOf(word) + 1]?.text.startsWith("(") && before !== ":";
    if (isVariable && /^@?[\p{L}_]/u.test(word.text) && word.kind !== "number") word.kind = "value";
  });
}

/**
 * Finds the operation, and the values that the line defines.
 * @param {Word[]} words
 * @param {Language} language
 */
function markRoles(words, language) {
  const isFlat = language === "ir" || language === "machine";
  const texts = words.map((word) => word.text);
  const isHeading = texts[0]?.trim() !== "";
  const equals = texts.indexOf("=");
  const first = texts.find((text) => text.trim() !== "") ?? "";
  const values = words.filter((word) => word.kind === "value");

  if (isHeading) {
    for (const value of values) value.defines = true;
  } else if (equals >= 0) {
    for (const word of words.slice(0, equals)) word.defines = word.kind === "value";
  } else if (values[0] && /^(?:var|slot|set|declare|read)$/.test(first)) {
    values[0].defines = true;
  }
  const isAssignment = !isFlat && /^\s*[^\s,]+(?:, [^\s,]+)* = /.test(texts.join(""));
  if ((isFlat && isHeading) || isAssignment) return;
  const operation = words.slice(isFlat ? equals + 1 : 0).find((word) => word.text.trim() !== "");
  if (operation && operation.kind !== "value" && /^\p{L}/u.test(operation.text)) operation.kind = "operation";
}
