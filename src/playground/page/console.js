// Runs the program, and shows what it prints as it comes.

import { byId } from "../../explore/page/dom.js";
import { Compiler } from "./compiler.js";

const output = /** @type {HTMLTextAreaElement} */ (byId("output"));
let unshown = "";
let runs = 0;

/** @param {string} text */
export function say(text) {
  byId("status").textContent = text;
}

function flush() {
  output.value += unshown;
  output.scrollTop = output.scrollHeight;
  unshown = "";
}

const runner = new Compiler(say, (text) => {
  if (unshown === "") setTimeout(flush, 50);
  unshown += text;
});

/** @param {Omit<import("./compiler.js").Question, "about">} question */
export async function run(question) {
  const thisRun = ++runs;
  runner.stop();
  [output.value, unshown] = ["", ""];
  byId("stop").removeAttribute("disabled");
  say("Running…");
  const ending = await runner.ask({ ...question, about: "run" });
  if (thisRun !== runs) return;
  flush();
  if (document.activeElement === byId("stop")) byId("run").focus();
  byId("stop").setAttribute("disabled", "");
  if (ending) say(ending);
}

export function stop() {
  runner.stop();
  say("Stopped.");
}
