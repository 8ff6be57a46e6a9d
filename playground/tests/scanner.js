// The workspace for scanners. `trace.js` tests the viewer itself.

import assert from "node:assert/strict";

import { link, until } from "./browser.js";
import { MARKUP, file, inTab, retract } from "./suite.js";

/** @type {[lang: string, text: string, engine: string][]} */
const SCANS = [
  ["textbook", "if x1 <= 2.E", "sequential"],
  ["pas", "a[1..9] := 'é'", "compressed"],
  ["f", "      DO 7 K\n     1K = 1,3", "parallel"],
  ["f90", "x = 1.e3 ! y", "nfa"],
];

inTab("scanner: the moves are the command's", async (tab) => {
  for (const [lang, text, engine] of SCANS) {
    await tab.open(link("scanner", { text, lang, half: "4", left: engine, right: "none" }));
    const table = retract(["trace", file(`source.${lang}`, text), "--engine", engine, "--half-size", "4"]).stdout.split("\n");
    const expected = table.slice(1, -3).map((line) => line.slice(table[0].indexOf("move")).replace(/, on the text .*/, ""));
    const moves = await tab.page.$eval("input.slider", (slider) => Array.from({ length: Number(slider.max) }, () => {
      slider.stepUp();
      slider.dispatchEvent(new Event("input"));
      return document.querySelector(".move")?.textContent?.replace(/^error |^(\S+ )?in .*?, on .+?:? (?=→|fail|dead)/, "");
    }));
    assert.deepEqual(moves, expected);
  }
});

inTab("scanner: the source can be edited between steps", async (tab) => {
  await tab.open(link("scanner", { text: "x", lang: "pas" }));
  await tab.type(".texts", "s := 1 ? 2");
  await until(() => tab.texts(".tokens button:not(.whitespace) small"), ["Identifier", "Assign", "Integer", "IllegalCharacter", "Integer"]);
  assert.equal(await tab.text(".cm-lintRange-error"), "?");
  await tab.press("ArrowLeft");
  assert.deepEqual(await tab.values(".slider"), ["0"]);
  await tab.click(".tokens", ":=");
  await tab.press("ArrowDown", 2);
  assert.equal(await tab.text(".cm-line .lexeme"), "1");
  const place = await tab.values(".slider");
  await tab.page.reload();
  await tab.settle();
  assert.deepEqual([await tab.values(".slider"), await tab.text(".cm-line .lexeme")], [place, "1"]);
});

inTab("scanner: markup stays text, and a long text is cut", async (tab) => {
  await tab.open(link("scanner", { text: `'${MARKUP}'\n{${"x".repeat(5000)}}`, lang: "pas" }));
  await tab.click(".tokens", "'<");
  assert.deepEqual([await tab.text(".cm-line .lexeme"), await tab.count("img[src]")], [`'${MARKUP}'`, 0]);
  assert.match(await tab.text(".cut"), /^Only the first \d+ bytes/);
});
