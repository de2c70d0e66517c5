// Puts the page, its scripts, the compiler and the explorer into the folder that is named. `build.sh` runs this.

import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { explorerPage, initSync } from "./generated/mcc.js";

const site = process.argv[2];
if (!site) throw new Error("usage: node bundle.js FOLDER");
const here = (/** @type {string} */ path) => join(import.meta.dirname, path);

const MENU = {
  "mandelbrot.mc": ["The Mandelbrot set", ""],
  "classics/greeting.mc": ["A greeting", "Mascetti\n"],
  "classics/fizzbuzz.mc": ["FizzBuzz", ""],
  "classics/bottles.mc": ["99 bottles", ""],
  "classics/truth.mc": ["A truth machine", "0\n"],
  "primes.mc": ["Primes", "100\n"],
  "queens.mc": ["Eight queens", ""],
  "classics/greeting.cl": ["A greeting", "Brie\n"],
  "classics/fizzbuzz.cl": ["FizzBuzz", ""],
  "classics/bottles.cl": ["99 bottles", ""],
  "classics/truth.cl": ["A truth machine", "0\n"],
  "roots.cl": ["Square roots", "2\n144\n\n"],
};
const examples = Object.entries(MENU).map(([file, [title, input]]) => {
  const text = readFileSync(here(`../../examples/${file}`), "utf8");
  return { title, input, text, language: file.endsWith(".cl") ? "cheese" : "monicelli" };
});

rmSync(site, { recursive: true, force: true });
await build({
  entryPoints: ["main.js", "worker.js", "style.css"].map((name) => here(`page/${name}`)),
  outdir: site,
  bundle: true,
  minify: true,
  format: "esm",
  define: { EXAMPLES: JSON.stringify(examples) },
});
copyFileSync(here("page/index.html"), join(site, "index.html"));
copyFileSync(here("generated/mcc_bg.wasm"), join(site, "mcc.wasm"));
initSync({ module: readFileSync(here("generated/mcc_bg.wasm")) });
writeFileSync(join(site, "explorer.html"), explorerPage());
