// Uses the explorer's page in Chromium, as a student would. `main.rs` runs this, with `$MCC` set.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const SAMPLE = fileURLToPath(new URL("sample.mc", import.meta.url));
const PRESSURE = fileURLToPath(new URL("../../examples/bench/pressure.mc", import.meta.url));

const folder = mkdtempSync(join(tmpdir(), "explorer-"));
const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, offline: true });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * A test on the page of one program. It fails too if a script fails, or the page asks for another file.
 * @param {string} name
 * @param {string} source
 * @param {string} address
 * @param {(page: Page) => Promise<void>} body
 */
function onPage(name, source, address, body) {
  test(name, async () => {
    const file = join(folder, "page.html");
    execFileSync(process.env.MCC ?? "mcc", ["explore", source, "-o", file]);
    const page = await context.newPage();
    /** @type {string[]} */
    const troubles = [];
    page.on("pageerror", (error) => troubles.push(String(error)));
    page.on("console", (message) => troubles.push(message.text()));
    page.on("request", (request) => request.url().includes("page.html") || troubles.push(request.url()));
    await page.goto(pathToFileURL(file) + address);
    await body(page);
    await page.close();
    assert.deepEqual(troubles, []);
  });
}

/** @type {(page: Page, selector: string) => Promise<string[]>} */
const texts = (page, selector) => page.locator(selector).allTextContents();

/** @type {(page: Page, pass: string) => Promise<void>} */
const reaches = (page, pass) => page.locator(`#pass:text-is("${pass}")`).waitFor();

onPage("source text stays text", SAMPLE, "#decode", async (page) => {
  const lines = (await readFile(SAMPLE, "utf8")).trimEnd().split("\n");
  assert.deepEqual(await texts(page, "#source .line"), lines);
  assert.deepEqual(await texts(page, "#view .line"), lines);
  assert.equal(await page.title(), "decode · sample.mc · mcc");
  assert.equal(await page.locator("img").count(), 0);
});

onPage("every pass can be stepped to, and is dimmed if it marks nothing", SAMPLE, "#decode", async (page) => {
  const passes = await texts(page, ".pass .name");
  for (const pass of passes.slice(1)) {
    await page.keyboard.press("ArrowRight");
    await reaches(page, pass);
    const isDimmed = (await page.locator(".idle[aria-current]").count()) > 0;
    const isMarked = (await page.locator(".added, .removed, .apart").count()) > 0;
    assert.equal(isDimmed, !isMarked, pass);
  }
  assert.ok(await page.locator("#next").isDisabled());
  assert.ok((await page.locator(".after .bytes:text-is('c3'):visible").count()) > 0);
  await page.click("#previous");
  await reaches(page, "encode");
});

onPage("a pass has a link, and `n` passes over the idle", SAMPLE, "#nonsense&line=x", async (page) => {
  await reaches(page, "parse");
  await page.click(".pass:has(.name:text-is('desugar-branches'))");
  await reaches(page, "desugar-branches");
  assert.match(page.url(), /#desugar-branches$/);
  await page.reload();
  await reaches(page, "desugar-branches");
  // The sample has no articles.
  await page.keyboard.press("p");
  await reaches(page, "parse");
  await page.keyboard.press("n");
  await reaches(page, "desugar-branches");
});

onPage("a remark lights up its line, and a second run has its own link", SAMPLE, "#inline", async (page) => {
  await page.hover("#remarks .line:has-text('doppio')");
  assert.match((await texts(page, "#source .lit")).join(), /^ *brematurata la supercazzola doppio/);
  await page.click(".pass:has(.name:text-is('dce:2'))");
  await page.reload();
  await reaches(page, "dce:2");
  assert.deepEqual(await texts(page, "#remarks .line"), []);
});

onPage("differences are marked, word by word", SAMPLE, "#ssa&function=doppio", async (page) => {
  assert.deepEqual(await texts(page, "summary"), ["doppio−5+1"]);
  assert.match((await texts(page, ".added")).join(), /^ {2}%\d+ = add i64 %x, %x$/);
  assert.deepEqual(await texts(page, ".added .differs"), ["%x", "%x"]);
  await page.selectOption("#function", "main");
  await page.locator("summary:has-text('main')").waitFor();
  assert.equal(await page.locator("summary").count(), 1);
});

onPage("a source line lights up what it became", SAMPLE, "#ssa", async (page) => {
  await page.hover("#source [data-line='13']");
  const operations = await texts(page, "#view .lit .operation");
  assert.deepEqual(operations, ["get", "sub", "sub", "set"]);
  assert.deepEqual(await texts(page, ".pass:has(.name:text-is('lex')) .traces"), ["5"]);

  await page.click("#source [data-line='13']");
  await page.click(".pass:has(.name:text-is('parse'))");
  await reaches(page, "parse");
  assert.deepEqual(await texts(page, ".after .lit"), ["    assign n = n - 3"]);

  await page.click("#show-trail");
  await page.locator(".trail").first().waitFor();
  const stops = await texts(page, ".trail > a");
  assert.deepEqual(stops.slice(0, 4), ["decode", "lex", "parse", "resolve"]);
  assert.equal(stops.at(-1), "encode");
});

onPage("a value lights up its definition and its uses", SAMPLE, "#ssa", async (page) => {
  await page.locator(".added [data-value='%x']").first().hover();
  const lit = await texts(page, ".compared > :nth-child(even) .used");
  assert.deepEqual(lit, ["%x", "%x", "%x"]);
  const definitions = await texts(page, ".compared > :nth-child(even):has(.used.definition)");
  assert.deepEqual(definitions, ["b0(%x: i64):"]);
  await page.hover("#purpose");
  assert.equal(await page.locator(".used").count(), 0);
});

onPage("a variable of core lights up too, in its own function", SAMPLE, "#typecheck", async (page) => {
  await page.locator(".after [data-function='doppio'] [data-value='x']").last().hover();
  assert.deepEqual(await texts(page, ".after .used"), ["x", "x", "x"]);
  assert.equal(await page.locator(".after .used.definition").count(), 1);
});

onPage("idle passes can be hidden, and the arrows then skip them", SAMPLE, "", async (page) => {
  await page.click("#active");
  await page.locator(".pass.idle").first().waitFor({ state: "hidden" });
  assert.equal(await page.locator(".pass.idle:visible").count(), 0);
  await page.click("#next");
  await reaches(page, "desugar-branches");
});

onPage("on a phone a menu chooses the pass, and a change takes the whole width", SAMPLE, "", async (page) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.selectOption("#pass-menu", "ssa");
  assert.ok(((await page.locator(".added").first().boundingBox())?.width ?? 0) > 360);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, "explorer-phone.png") });
});

onPage("the graph shows loops and dominators on request", SAMPLE, "#ssa&function=main", async (page) => {
  await page.click("#show-graph");
  await page.locator(".picture").waitFor();
  assert.equal(await page.locator(".loop-tag").count(), 0);
  const blocks = await page.locator(".box").count();

  await page.click("#loops");
  await page.locator(".loop-tag").waitFor();
  assert.equal(await page.locator(".edge.back").count(), 1);
  assert.equal(await page.locator(".box:not(.in-loop)").count(), 2);

  await page.keyboard.press("d");
  const tree = page.locator("figure:has(figcaption)");
  await tree.waitFor();
  assert.equal(await tree.locator(".edge").count(), blocks - 1);
  await tree.locator(".box.in-loop").first().hover();
  assert.equal(await tree.locator(".dominated").count(), blocks - 1);
  await page.locator(".box:has-text('print')").hover();
  assert.equal(await tree.locator(".dominated").count(), 1);
});

onPage("the chart has registers, spills and live ranges", PRESSURE, "#lex&function=main", async (page) => {
  await page.click("#show-registers");
  await reaches(page, "regalloc");
  assert.ok((await texts(page, ".place .heading")).includes("rbx"));
  const spilled = page.locator(".spill .bar[data-value^='%v']").first();
  await spilled.hover();
  assert.ok((await page.locator(".place:not(.spill) .bar.used").count()) > 0);
});

onPage("light and dark, larger text, and no sideways scrolling", SAMPLE, "#select", async (page) => {
  const style = () =>
    page.evaluate(() => {
      const { backgroundColor, fontSize } = getComputedStyle(document.body);
      const overflows = document.documentElement.scrollWidth > innerWidth;
      return { backgroundColor, size: Number.parseFloat(fontSize), overflows };
    });
  const light = await style();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual((await style()).backgroundColor, light.backgroundColor);
  await page.click("#theme");
  assert.equal((await style()).backgroundColor, light.backgroundColor);
  for (const key of "+++") await page.keyboard.press(key);
  assert.ok((await style()).size > light.size * 1.3);
  assert.equal((await style()).overflows, false);
  await page.keyboard.press("?");
  assert.ok(await page.locator("#keys").isVisible());
});

const large = join(folder, "large.mc");
writeFileSync(large, `Lei ha clacsonato voglio x, Necchi\n${"mi porga x ho visto x!\n".repeat(1000)}`);
onPage("a large program's page says what it left out", large, "#ssa", async (page) => {
  assert.match((await texts(page, "#view .left-out")).join(), /Left out: [\d,]+ more lines/);
  await page.keyboard.press("g");
  await page.locator(".left-out:has-text('more blocks')").waitFor();
  const overflows = () => page.locator("#view").evaluate((view) => view.scrollWidth > view.clientWidth);
  const height = async () => (await page.locator(".picture").first().boundingBox())?.height ?? Number.NaN;
  assert.ok((await height()) > 720);
  await page.click("#fit");
  await page.waitForFunction(
    () => (document.querySelector(".picture")?.getBoundingClientRect().height ?? 720) < 720,
  );
  assert.equal(await overflows(), false);
});
