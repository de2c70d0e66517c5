// Checks that all of each sample gets its scope, as VS Code would colour it. `tests/editor` sends the samples.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (/** @type {string} */ path) => readFileSync(new URL(path, import.meta.url));
await oniguruma.loadWASM(read("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) =>
    JSON.parse(String(read(`../../src/editor/vscode/languages/${scope.split(".")[1]}.tmLanguage.json`))),
});

/** @type {[language: string, text: string, scope: string][]} */
const samples = JSON.parse(readFileSync(0, "utf8"));
assert.ok(samples.length > 100);
for (const [language, text, scope] of samples) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  const scopes = grammar?.tokenizeLine(text, textmate.INITIAL).tokens.map((token) => token.scopes[1]);
  assert.ok(
    scopes?.every((found) => found?.startsWith(scope)),
    `${text} is ${scopes}, not ${scope}`,
  );
}
