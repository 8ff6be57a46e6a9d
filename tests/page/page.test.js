// Drives the page of `retract trace --html` in headless Chromium. `.ci/page` runs this.
// RETRACT and CHROMIUM are the paths of the two programs.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const folder = mkdtempSync(join(tmpdir(), "retract-page-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-quic"] });

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * Runs a test on the page for these arguments. The page may not throw, open a dialog or fetch.
 * @param {string} name
 * @param {string[]} args
 * @param {(page: Page) => Promise<void>} check
 */
function onPage(name, args, check) {
  test(name, async () => {
    const file = join(mkdtempSync(join(folder, "page-")), "trace.html");
    const run = spawnSync(process.env.RETRACT ?? "retract", ["trace", ...args, "--html", file]);
    assert.ok(run.status === 0 || run.status === 1, String(run.error ?? run.stderr));
    const [page, url] = [await browser.newPage({ offline: true }), pathToFileURL(file).href];
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("request", (request) => request.url() === url || faults.push(request.url()));
    await page.goto(url);
    await check(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

/** @type {(page: Page, selector: string) => Promise<string[]>} */
const texts = (page, selector) => page.locator(selector).allTextContents();

/** @type {(page: Page, side: string) => Promise<string[]>} */
const litStates = (page, side) => texts(page, `${side} .picture .lit > text:first-of-type`);

/** @param {Page} page */
const step = async (page) => Number(await page.inputValue("#slider"));

/** @type {(page: Page, key: string, times: number) => Promise<void>} */
async function press(page, key, times) {
  for (let count = 0; count < times; count++) await page.keyboard.press(key);
}

const TEXTBOOK = ["--lang", "textbook", "--half-size", "4", "--text", "<x1 <= 2.5"];

onPage("a step moves the pointers and lights the live state", TEXTBOOK, async (page) => {
  await press(page, "ArrowRight", 4);
  assert.deepEqual(await texts(page, "#left .halves .cell"), ["<", "x", "1", "\xa0", "eof", "eof"]);
  assert.deepEqual(await texts(page, "#left .halves :is(.begin, .forward)"), ["<", "1"]);
  assert.deepEqual(await litStates(page, "#left"), ["4"]);
  assert.deepEqual(await texts(page, "#left .picture .taken"), ["other"]);
  await page.click("#next");
  assert.deepEqual(await texts(page, "#left .halves .forward"), ["x"]);
  assert.deepEqual(await texts(page, ".log li:last-child"), ["retract 1", "retract 1"]);
  await page.click("#back");
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual([await step(page), await litStates(page, "#left")], [3, ["1"]]);
});

onPage("a click on a token jumps to it, forwards or back", TEXTBOOK, async (page) => {
  await page.getByTitle("LE, bytes 4 to 6").click();
  assert.deepEqual(await texts(page, "#source .lexeme"), ["<", "="]);
  assert.deepEqual(await litStates(page, "#left"), ["2"]);
  assert.deepEqual(await texts(page, "#tokens :not(.ahead) > small"), ["LT", "Identifier", "Whitespace", "LE"]);
  await page.locator("#source span").nth(2).click();
  assert.deepEqual(await texts(page, "#tokens .current small"), ["Identifier"]);
  assert.deepEqual(await texts(page, "#left .diagrams .failed"), ["relop"]);
  await page.keyboard.press("ArrowUp");
  assert.deepEqual(await texts(page, "#tokens .current small"), ["LT"]);
  await press(page, "ArrowDown", 3);
  assert.deepEqual(await texts(page, "#tokens .current small"), ["LE"]);
});

onPage("it plays to the end, and each side counts its own reads", TEXTBOOK, async (page) => {
  await page.selectOption("#speed", "race");
  await page.click("#play");
  await page.locator("#tokens button:last-child.current").waitFor();
  await page.getByRole("button", { name: "Play" }).waitFor();
  assert.deepEqual(await texts(page, ".family"), ["Hand-coded", "Generated"]);
  assert.deepEqual(await texts(page, ".reads"), ["23", "15"]);
  await page.selectOption("#left .engine", "combined");
  assert.deepEqual(await texts(page, ".reads"), ["14", "15"]);
  await page.click("#first");
  await page.keyboard.press("Space");
  assert.deepEqual(await texts(page, "#play"), ["Pause"]);
  await page.keyboard.press("Space");
  assert.deepEqual(await texts(page, "#play"), ["Play"]);
});

const MARKUP = `s := '</script><img src=x onerror=alert(1)>"é'; { <!-- <script> &amp; \${x} }`;

onPage("markup and quotes in the source stay text", ["--text", MARKUP], async (page) => {
  await page.keyboard.press("End");
  assert.deepEqual(await texts(page, "#source"), [MARKUP]);
  assert.ok((await texts(page, "#tokens .string"))[0].startsWith(`'</script><img src=x onerror=alert(1)>"é'`));
  assert.deepEqual([await page.locator("img").count(), await page.locator("script").count()], [0, 2]);
});

const RULES = ["--regex", '"</script>"', "--regex", "(a|b)*abb", "--text", "ab</script>"];

onPage("expressions show the table beside the NFA", RULES, async (page) => {
  await press(page, "ArrowRight", 3);
  assert.equal((await litStates(page, "#left")).length, 1);
  assert.deepEqual(await litStates(page, "#right"), ["12", "13", "14", "15", "17", "18", "19"]);
  assert.ok((await texts(page, "#right .picture text")).includes('rule 1: "</script>"'));
});

onPage("Fortran shows the statement that the engine reads", ["--lang", "fortran", "--text", "      DO 7 K = 1.3"], async (page) => {
  await press(page, "ArrowRight", 5);
  assert.equal((await texts(page, "#left .statement .cell")).join(""), "DO7K=1.3eof");
  await page.locator("#tokens .identifier").click();
  assert.deepEqual(await texts(page, "#left .log li:last-child"), ['token Identifier "DO7K"']);
  assert.equal((await litStates(page, "#left")).length, 1);
});

onPage("a cut input says so", ["samples/primes.pas", "--max-bytes", "40"], async (page) => {
  assert.match(await page.innerText("#cut"), /only the first \d+ bytes/);
});

for (const source of [["--text", ""], ["samples/hello.pas"], ["samples/cards.f", "--max-bytes", "250"]]) {
  onPage(`every step of every engine can be shown: ${source}`, source, async (page) => {
    const pairs = [["sequential", "table"], ["parallel", "compressed"], ["combined", "nfa"]];
    for (const [left, right] of pairs) {
      await page.click("#first");
      await page.selectOption("#left .engine", left);
      await page.selectOption("#right .engine", right);
      await page.$eval("#slider", (/** @type {HTMLInputElement} */ slider) => {
        for (let count = Number(slider.max); count > 0; count--) slider.ownerDocument.getElementById("next")?.click();
      });
      assert.equal(await page.locator("#tokens .ahead").count(), 0);
    }
  });
}
