// Runs the compiler, away from the page. It gets the WebAssembly module first, and then one question at a time.

import { initSync, optionalPasses, Program } from "../generated/mcc.js";

const MOST_BYTES = 200_000;
const MOST_WRITES = 10_000;
const decoder = new TextDecoder();
let [bytesShown, writes] = [0, 0];

Object.assign(globalThis, {
  /** The compiler calls this. @param {Uint8Array} bytes */
  showOutput(bytes) {
    const kept = bytes.subarray(0, Math.max(MOST_BYTES - bytesShown, 0));
    bytesShown += bytes.length;
    if (++writes > MOST_WRITES) return false;
    postMessage({ output: decoder.decode(kept, { stream: true }) });
    return bytesShown <= MOST_BYTES;
  },
});

/** @type {{language: string, text: string, program: Program} | undefined} */
let latest;

/** @param {import("./compiler.js").Question} question */
function answer({ about, language, text, offset = 0, level = 2, skipped = [], input = "", graphsOf = "" }) {
  if (about === "passes") return optionalPasses(level);
  if (latest?.text !== text || latest.language !== language) {
    latest?.program.free();
    latest = { language, text, program: new Program(language, text) };
  }
  const { program } = latest;
  if (about === "explore") return program.explore(level, skipped, graphsOf);
  if (about === "run") return program.run(level, skipped, input);
  return program[about](offset);
}

addEventListener("message", ({ data }) => {
  if (data.module) return void initSync(data);
  try {
    postMessage({ answer: JSON.parse(answer(data)) });
  } catch (error) {
    postMessage({ failure: String(error) });
  }
});
