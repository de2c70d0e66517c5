// Uses the playground in Chromium, as a newcomer would. With `$SCREENSHOTS`, it leaves pictures in that folder.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const SITE = join(import.meta.dirname, "../../target/site");
const files = new Map(readdirSync(SITE).map((name) => [name, readFileSync(join(SITE, name))]));
/** @type {Record<string, string>} It knows as little as an old server does. */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const server = createServer(({ url = "" }, response) => {
  const name = url.replace("/folder/", "") || "index.html";
  response.writeHead(files.has(name) ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain" });
  response.end(files.get(name));
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
const home = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/folder/`;
const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
after(() => browser.close().then(() => server.close()));

/**
 * It fails too if a script fails, or the page asks for anything from elsewhere.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} body
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
function visit(name, body, options) {
  test(name, async (running) => {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    running.after(() => context.close());
    const page = await context.newPage();
    /** @type {string[]} */
    const troubles = [];
    page.on("pageerror", (error) => troubles.push(String(error)));
    page.on("console", (message) => troubles.push(message.text()));
    context.on("request", (request) => request.url().startsWith(home) || troubles.push(request.url()));
    await page.goto(home);
    await page.locator(".cm-content .keyword").first().waitFor();
    await body(page);
    assert.deepEqual(troubles, []);
  });
}

/** @type {(page: Page, name: string) => Promise<unknown>} */
const picture = async (page, name) =>
  process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
/** @type {(page: Page, text: string) => Promise<void>} */
const says = (page, text) => page.locator("#status", { hasText: text }).waitFor();
/** @type {(page: Page) => Promise<string>} */
const program = async (page) => (await page.locator(".cm-line").allTextContents()).join("\n");
/** @type {(page: Page) => import("playwright-core").FrameLocator} */
const explorer = (page) => page.frameLocator("#explorer");

/** @type {(page: Page, text: string) => Promise<void>} */
async function write(page, text) {
  await page.focus(".cm-content");
  await page.keyboard.press("Control+a");
  await page.locator(".cm-content").evaluate((editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

/** @type {(page: Page, ending?: string) => Promise<string>} */
async function run(page, ending = "Finished") {
  await page.click("#run");
  await says(page, ending);
  return page.inputValue("#output");
}

test("it is under 1.5 MB compressed", () => {
  const bytes = [...files.values()].reduce((sum, file) => sum + gzipSync(file).length, 0);
  assert.ok(bytes < 1_500_000, String(bytes));
});

visit(
  "a newcomer changes an example, mends a slip, runs it and watches a loop go into lanes",
  async (page) => {
    await page.locator(".cm-line", { hasText: "y come fosse 2 per x" }).click();
    await page.keyboard.press("End");
    await page.keyboard.insertText(" piu 0.1");
    await page.locator("#stale").waitFor();
    await picture(page, "slip");
    await page.click("#messages button:has-text('Fix: write `più`')");
    await page.locator("#messages li").waitFor({ state: "detached" });
    assert.match(await program(page), /più cy più 0\.1/);
    assert.match(await run(page), /@{20}/);
    await page.click("#lanes button");
    await explorer(page).locator("#pass:text-is('widen')").waitFor({ state: "attached" });
    await explorer(page).locator(".added", { hasText: "f64x" }).first().waitFor();
    await picture(page, "playground");
  },
);

visit("every example runs", async (page) => {
  const values = await page
    .locator("#examples optgroup option")
    .evaluateAll((all) => all.map((it) => it.getAttribute("value")));
  assert.equal(values.length, 12);
  for (const value of values) {
    await page.selectOption("#examples", value);
    assert.notEqual(await run(page), "", String(value));
  }
});

visit("phrases complete without accents, and explain themselves", async (page) => {
  await write(page, "Lei ha clacsonato voglio n, Necchi\n");
  await page.keyboard.type("che cos");
  await page.click('.cm-tooltip-autocomplete li:has-text("che cos\'è")');
  assert.match(await program(page), /\nche cos'è nome\?\n.*\n.*\ne velocità di esecuzione$/);
  await page.hover(".cm-content .keyword:text-is('voglio')");
  await page.locator(".explanation", { hasText: "Declares a variable" }).waitFor();
});

visit("output streams, Stop ends an endless loop, and a flood is capped", async (page) => {
  await write(
    page,
    "Lei ha clacsonato voglio n, Necchi mi porga n, n a posterdati stuzzica e brematura anche, se n",
  );
  await page.fill("#input", "7");
  await page.click("#run");
  await page.waitForFunction(() => Object(document.getElementById("output")).value === "7\n");
  await page.click("#stop");
  await says(page, "Stopped.");
  await write(page, "Lei ha clacsonato stuzzica 1 a posterdati e brematura anche, se 1");
  assert.equal(await run(page, "no room for more output"), "1\n".repeat(10_000));
  await write(page, "Lei ha clacsonato 1 a posterdati ho visto 0!");
  assert.equal(await run(page, "main.mc:1:34"), "1\n");
});

visit("deep nesting gets its message, and the deepest that is allowed runs", async (page) => {
  const [call, end] = ["brematurata la supercazzola f con ", " o scherziamo?"];
  const f = "blinda la supercazzola Necchi f con n Necchi o scherziamo? vaffanzum n!\nLei ha clacsonato ";
  /** @type {[string, (depth: number) => string][]} */
  const shapes = [
    [
      "monicelli",
      (n) => `${f}${"stuzzica\n".repeat(n)}1 a posterdati${"\ne brematura anche, se 0".repeat(n)}`,
    ],
    ["monicelli", (n) => `${f}${call.repeat(n)}1${end.repeat(n)} a posterdati`],
    ["cheese", (n) => `recipe main() { serve(${"(".repeat(n)}"1\\n"${")".repeat(n)}); }`],
    ["cheese", (n) => `recipe main() { ${"taste fresh {\n".repeat(n)}serve("1\\n");${"}".repeat(n)} }`],
  ];
  for (const [language, nested] of shapes) {
    await page.selectOption("#language", language);
    await write(page, nested(2000));
    await page.locator("#messages li", { hasText: "deeper than the limit" }).first().waitFor();
    await page.locator("#stale").waitFor();
    await write(page, nested(140));
    assert.equal(await run(page), "1\n");
    await page.locator("#stale").waitFor({ state: "hidden" });
  }
});

visit("the explorer follows the text, the level and the passes, and keeps its place", async (page) => {
  await page.setViewportSize({ width: 2000, height: 900 });
  await explorer(page).locator(".pass:has(.name:text-is('ssa'))").click();
  await write(page, "Lei ha clacsonato 4711 a posterdati");
  await explorer(page).locator("#view .line", { hasText: "print i64 4711" }).first().waitFor();
  assert.equal(await explorer(page).locator("#pass").textContent(), "ssa");
  await explorer(page).locator("#show-graph").click();
  await explorer(page).locator(".box", { hasText: "print i64 4711" }).waitFor();
  await page.click("button:text-is('Passes')");
  await page.uncheck("input[name=peephole]");
  await explorer(page).locator(".pass .name:text-is('peephole')").waitFor({ state: "detached" });
  await page.keyboard.press("Escape");
  await page.selectOption("#level", "0");
  await explorer(page).locator(".pass .name:text-is('gvn')").waitFor({ state: "detached" });
});

visit(
  "a link holds the program as text, does not run it, and loses no work",
  async (page) => {
    const mine = "Lei ha clacsonato 1 a posterdati";
    const theirs = "Lei ha clacsonato 2 a posterdati # <img src=x onerror=alert(1)> </script> 🧀 %41+&";
    await write(page, theirs);
    await page.click("#share");
    await says(page, "copied");
    const link = await page.evaluate(() => navigator.clipboard.readText());
    await write(page, mine);
    await page.reload();
    assert.equal(await program(page), mine);
    await page.goto("about:blank");
    await page.goto(link);
    await explorer(page).locator("#view .line", { hasText: "print 2" }).first().waitFor();
    assert.equal(await program(page), theirs);
    assert.deepEqual([await page.inputValue("#output"), await page.locator("img[src=x]").count()], ["", 0]);
    await page.selectOption("#examples", "earlier");
    assert.equal(await program(page), mine);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

visit(
  "it works on a phone, in the dark, and by keyboard alone",
  async (page) => {
    await write(page, "Lei ha clacsonato 1 piu 2 a posterdati");
    await page.locator("#messages li").waitFor();
    await picture(page, "phone-slip");
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await page.keyboard.press("Control+Enter");
    await says(page, "Finished");
    assert.equal(await page.inputValue("#output"), "3\n");
    await explorer(page).locator("#pass-menu").selectOption("const-fold");
    await explorer(page).locator(".added").first().waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    assert.equal(
      await page.evaluate(() => getComputedStyle(document.body).backgroundColor),
      "rgb(20, 23, 31)",
    );
    await page.locator("#explorer").scrollIntoViewIfNeeded();
    await explorer(page).locator("#next").hover();
    await picture(page, "phone");
  },
  { viewport: { width: 390, height: 800 }, colorScheme: "dark" },
);
