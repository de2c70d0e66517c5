// The editor. Its colours, messages, completions and explanations all come from the compiler.

import { autocompletion, snippet } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";
import { element } from "../../explore/page/dom.js";

/**
 * @typedef {[from: number, to: number]} Place
 * @typedef {{title: string, edits: [Place, string][]}} Fix
 * @typedef {{place: Place, isError: boolean, text: string, fix: Fix | null}} Message
 * @typedef {{highlights: [Place, string][], messages: Message[]}} Review
 * @typedef {{label: string, type: string, detail: string, snippet: string | null, from: number}} Completion
 * @typedef {(about: "completions" | "hover", offset: number) => Promise<any>} Ask
 * @typedef {import("@codemirror/view").DecorationSet} DecorationSet
 */

/** More would hold up the page. */
const MOST_HIGHLIGHTS = 50_000;

/** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */
const recolour = StateEffect.define();
const colours = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((it) => it.is(recolour))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * @param {HTMLElement} parent
 * @param {Ask} ask
 * @param {(update: import("@codemirror/view").ViewUpdate) => void} onUpdate
 */
export function createEditor(parent, ask, onUpdate) {
  const extensions = [
    lineNumbers(),
    history(),
    colours,
    indentUnit.of("    "),
    // Tab is left to the browser, so that the keyboard can leave the editor. Ctrl+Enter runs the program.
    keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
    autocompletion({ override: [(context) => complete(context, ask)], icons: false }),
    hoverTooltip((_, offset) => explain(offset, ask)),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Program" }),
    EditorView.updateListener.of(onUpdate),
  ];
  return new EditorView({ parent, extensions });
}

/**
 * @param {import("@codemirror/autocomplete").CompletionContext} context
 * @param {Ask} ask
 */
async function complete(context, ask) {
  const typed = context.matchBefore(/\p{L}[\p{L}\p{N}_'`]*/u);
  /** @type {Completion[]} */
  const found = ((typed || context.explicit) && (await ask("completions", context.pos))) || [];
  // After a whole word, Enter should begin a new line.
  const isDone = (/** @type {Completion} */ it) =>
    !it.snippet && it.label === context.state.sliceDoc(it.from, context.pos);
  if (!context.explicit && found.some(isDone)) return null;
  /** @type {import("@codemirror/autocomplete").Completion[]} */
  const options = found.map(({ label, type, detail, snippet: text, from }) => ({
    label,
    type,
    detail,
    apply: (view, completion, _, to) => snippet(text ?? label)(view, completion, from, to),
  }));
  return { from: typed?.from ?? context.pos, options, filter: false };
}

/**
 * @param {number} offset
 * @param {Ask} ask
 */
async function explain(offset, ask) {
  /** @type {{place: Place, code: string, sentences: string[]} | undefined} */
  const hover = await ask("hover", offset);
  if (!hover) return null;
  const dom = element(
    "div.explanation",
    element("b", hover.code),
    ...hover.sentences.map((it) => element("p", it)),
  );
  return { pos: hover.place[0], end: hover.place[1], create: () => ({ dom }) };
}

/**
 * The review must be of the editor's present text.
 * @param {EditorView} view
 * @param {Review} review
 * @param {(fix: Fix) => void} onFix
 */
export function showReview(view, { highlights, messages }, onFix) {
  const marks = highlights
    .slice(0, MOST_HIGHLIGHTS)
    .map(([[from, to], kind]) => Decoration.mark({ class: kind }).range(from, to));
  /** @type {import("@codemirror/lint").Diagnostic[]} */
  const diagnostics = messages.map(({ place: [from, to], isError, text, fix }) => ({
    from,
    to,
    severity: isError ? "error" : "warning",
    message: text,
    actions: fix ? [{ name: fix.title, apply: () => onFix(fix) }] : [],
  }));
  view.dispatch(setDiagnostics(view.state, diagnostics), { effects: recolour.of(Decoration.set(marks)) });
}
