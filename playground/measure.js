// Measures dist/index.html: its size, how soon it is usable, and how soon a keystroke is answered.
// `node playground/measure.js [chromium|firefox] [WORKSPACE,...]`

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { PLAYGROUND, Tab, launch } from "./tests/browser.js";

const KEYSTROKES = 6;

const median = (/** @type {number[]} */ times) => times.toSorted((a, b) => a - b)[times.length >> 1];

/** Runs before the page. It notes when each answer has been shown and laid out, from the key or the start. */
function watch() {
  let began = 0;
  addEventListener("keydown", (event) => (began = event.timeStamp), { capture: true });
  new MutationObserver(() => {
    const main = document.querySelector("main");
    if (began < 0 || !main || main.dataset.state === "working") return;
    main.getBoundingClientRect();
    document.body.dataset.time = String(performance.now() - began);
    began = -1;
  }).observe(document, { subtree: true, attributeFilter: ["data-state"] });
}

const html = readFileSync(new URL(PLAYGROUND));
console.log(`size: ${html.length} bytes, ${gzipSync(html).length} with gzip`);

const browser = await launch(process.argv[2] ?? "chromium");
const tab = new Tab(await browser.newPage());
await tab.page.evaluateOnNewDocument(watch);
const time = async () => Number(await tab.page.evaluate(() => document.body.dataset.time));

for (const workspace of (process.argv[3] ?? "expression,specification,scanner,pascal").split(",")) {
  await tab.load(`${PLAYGROUND}#${workspace}`);
  console.log(`${workspace}: the first answer after ${Math.round(await time())} ms. The median and the slowest keystroke, in ms:`);
  for (const example of await tab.values("[label=Examples] option")) {
    await tab.page.select("[name=open]", example);
    await tab.settle();
    // In the main text, each key makes a change that leaves it sound.
    await tab.page.focus(".cm-content");
    const times = [];
    for (let count = 0; count < KEYSTROKES; count++) {
      await tab.press(count % 2 ? "Backspace" : workspace === "expression" ? "a" : "Enter");
      await tab.settle();
      times.push(await time());
    }
    console.log(`  ${median(times).toFixed(0).padStart(4)} ${Math.max(...times).toFixed(0).padStart(4)}  ${example}`);
  }
}
await browser.close();
