// Joins the editor, the console and the explorer.

import { byId, element } from "../../explore/page/dom.js";
import { Compiler } from "./compiler.js";
import { run, say, stop } from "./console.js";
import { createEditor, showReview } from "./editor.js";
import { decode, encode, load, save } from "./saving.js";

/** @typedef {import("./saving.js").Work} Work */

/** @type {(Work & {title: string})[]} */
// @ts-expect-error `bundle.js` puts them here.
const examples = EXAMPLES;
const PAUSE_BEFORE_EXPLORING = 250;
const MOST_MESSAGES = 50;

const field = (/** @type {string} */ id) => /** @type {HTMLSelectElement | HTMLTextAreaElement} */ (byId(id));
const frame = /** @type {HTMLIFrameElement} */ (byId("explorer"));
const frameIsReady = new Promise((resolve) => frame.addEventListener("load", resolve));
frame.src = "explorer.html";
const [checker, explorer] = [new Compiler(say), new Compiler(say)];
/** @type {Set<string>} */
const skipped = new Set();
let pause = 0;
/** The pass whose graphs were last looked at. */
let graphsOf = "";

const view = createEditor(
  byId("editor"),
  (about, offset) => checker.ask({ ...work(), about, offset }),
  ({ docChanged, selectionSet, state }) => {
    if (docChanged) changed();
    else if (selectionSet) tellExplorer({ line: state.doc.lineAt(state.selection.main.head).number });
  },
);

/** @returns {Work} */
function work() {
  return { language: field("language").value, text: view.state.doc.toString(), input: field("input").value };
}

function job() {
  return { ...work(), level: Number(field("level").value), skipped: [...skipped] };
}

/** @param {{model?: string, line?: number, pass?: string}} message */
async function tellExplorer(message) {
  await frameIsReady;
  frame.contentWindow?.postMessage(message, "*");
}

function keep() {
  if (!save("current", work())) say("The browser does not let this page save your work. Use a link instead.");
}

function changed() {
  keep();
  markExample();
  review();
  clearTimeout(pause);
  pause = window.setTimeout(explore, PAUSE_BEFORE_EXPLORING);
}

/**
 * @param {string} label
 * @param {() => void} act
 */
function button(label, act) {
  const made = element("button", label);
  made.addEventListener("click", act);
  return made;
}

async function review() {
  const { doc } = view.state;
  /** @type {import("./editor.js").Review | undefined} */
  const found = await checker.ask({ ...work(), about: "review" });
  if (!found || doc !== view.state.doc) return;
  const apply = (/** @type {import("./editor.js").Fix} */ { edits }) => {
    if (doc !== view.state.doc) return;
    view.dispatch({ changes: edits.map(([[from, to], insert]) => ({ from, to, insert })) });
    view.focus();
  };
  showReview(view, found, apply);
  const rows = found.messages.slice(0, MOST_MESSAGES).map(({ place: [anchor], isError, text, fix }) => {
    const visit = button(`Line ${doc.lineAt(anchor).number}`, () => {
      view.dispatch({ selection: { anchor: Math.min(anchor, view.state.doc.length) }, scrollIntoView: true });
      view.focus();
    });
    const fixes = fix ? [button(`Fix: ${fix.title}`, () => apply(fix))] : [];
    return element(isError ? "li.error" : "li.warning", visit, element("span", text), ...fixes);
  });
  byId("messages").replaceChildren(...rows);
}

async function explore() {
  // Work on an earlier text may take long, and is of no use.
  if (explorer.isBusy) explorer.stop();
  /** @type {string | null | undefined} */
  const model = await explorer.ask({ ...job(), about: "explore", graphsOf });
  if (model === undefined) return;
  byId("stale").hidden = model !== null;
  if (model) tellExplorer({ model });
  /** @type {import("../../explore/page/model.js").Step[]} */
  const steps = model ? JSON.parse(model).steps : [];
  const remarks = steps.some(({ id }) => id === "widen") ? steps.flatMap((step) => step.remarks) : [];
  const rows = remarks
    .filter(([text]) => text === "this loop runs in lanes")
    .map(([, line]) => {
      const watch = button("Watch", () => {
        tellExplorer({ pass: "widen", line });
        frame.scrollIntoView({ block: "nearest" });
      });
      return element(
        "li",
        element("span", `The loop at line ${line} runs in lanes: several rounds at once.`),
        watch,
      );
    });
  byId("lanes").replaceChildren(...rows);
}

async function listPasses() {
  /** @type {[string, string][]} */
  const passes = (await checker.ask({ ...job(), about: "passes" })) ?? [];
  const rows = passes.map(([name, purpose]) => {
    const box = Object.assign(element("input"), { type: "checkbox", name, checked: !skipped.has(name) });
    box.addEventListener("change", () => {
      if (!skipped.delete(name)) skipped.add(name);
      explore();
    });
    return element("label", box, element("b", name), purpose.replaceAll("`", ""));
  });
  byId("passes").replaceChildren(
    ...(rows.length > 0 ? rows : ["This level has only the passes that are needed."]),
  );
}

/** @param {Work} next */
function open({ language, text, input }) {
  [field("language").value, field("input").value] = [language, input];
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
  });
}

/**
 * What the user has written is set aside, where the menu finds it again.
 * @param {Work | undefined} next
 */
function replace(next) {
  if (!next) return;
  const { text } = work();
  if (text.trim() !== "" && text !== next.text && examples.every((it) => it.text !== text))
    save("earlier", work());
  open(next);
  listExamples();
}

function listExamples() {
  const groups = Object.entries({ monicelli: "Monicelli", cheese: "cheese-lang" }).map(
    ([language, label]) => {
      const options = examples.flatMap((it, n) =>
        it.language === language ? [new Option(it.title, String(n))] : [],
      );
      return Object.assign(element("optgroup", ...options), { label });
    },
  );
  const earlier = load("earlier") ? [new Option("Your earlier work", "earlier")] : [];
  field("examples").replaceChildren(new Option("Examples", ""), ...groups, ...earlier);
  markExample();
}

/** One that has been edited is no longer marked, so that it can be chosen afresh. */
function markExample() {
  const { text } = work();
  const chosen = examples.findIndex((it) => it.text === text);
  field("examples").value = chosen < 0 ? "" : String(chosen);
}

/** The fragment then goes, so that a reload shows the edits. */
function openLink() {
  const linked = decode(location.hash.slice(1));
  if (!linked) return;
  replace(linked);
  history.replaceState(null, "", location.pathname + location.search);
}

async function share() {
  const link = new URL(`#${encode(work())}`, location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    say("The link has been copied.");
  } catch {
    prompt("Copy this link:", link);
  }
}

async function format() {
  const { doc } = view.state;
  const insert = await checker.ask({ ...work(), about: "formatted" });
  if (insert === null) say("Only a program that parses can be laid out.");
  else if (insert && doc === view.state.doc) view.dispatch({ changes: { from: 0, to: doc.length, insert } });
}

byId("run").addEventListener("click", () => run(job()));
byId("stop").addEventListener("click", stop);
byId("format").addEventListener("click", format);
byId("share").addEventListener("click", share);
byId("input").addEventListener("input", keep);
byId("language").addEventListener("change", changed);
byId("level").addEventListener("change", () => Promise.all([listPasses(), explore()]));
byId("examples").addEventListener("change", () => {
  const { value } = field("examples");
  if (value !== "") replace(value === "earlier" ? load("earlier") : examples[Number(value)]);
});
addEventListener(
  "keydown",
  ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && run(job()),
);
addEventListener("hashchange", openLink);
addEventListener("message", ({ source, data }) => {
  if (source !== frame.contentWindow || data.graphsOf === graphsOf) return;
  graphsOf = String(data.graphsOf);
  explore();
});

open(load("current") ?? /** @type {Work} */ (examples[0]));
openLink();
listExamples();
listPasses().then(() => byId("status").textContent.startsWith("Loading") && say(""));
