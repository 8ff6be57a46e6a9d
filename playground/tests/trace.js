// The page that `retract trace --html` writes.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

import { PHONE, until } from "./browser.js";
import { MARKUP, file, inTab, jsonLines, retract, sample } from "./suite.js";

/** @import { Tab } from "./browser.js" */

/**
 * @param {string} name
 * @param {string[]} args
 * @param {(tab: Tab) => Promise<void>} check
 */
function onPage(name, args, check) {
  inTab(`trace: ${name}`, async (tab) => {
    await tab.load(pathToFileURL(file("trace.html", retract(["trace", ...args, "--html", "-"]).stdout)).href);
    await check(tab);
  });
}

const step = async (/** @type {Tab} */ tab) => Number(await tab.values(".slider"));

/**
 * What a selector shows at each step, from the present one to the last.
 * @param {Tab} tab
 * @param {...string} selectors
 */
const atEachStep = (tab, ...selectors) => tab.page.$eval("input.slider", (slider, wanted) => {
  return Array.from({ length: Number(slider.max) - slider.valueAsNumber }, () => {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    return wanted.map((selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent).join(""));
  });
}, selectors);

const TEXTBOOK = ["--lang", "textbook", "--half-size", "4", "--text", "<x1 <= 2.5"];

onPage("a step moves the pointers, lights the live state and says why", TEXTBOOK, async (tab) => {
  await tab.press("ArrowRight", 4);
  assert.deepEqual(await tab.texts(".left .halves .cell"), ["<", "x", "1", "\xa0", "eof", "eof"]);
  assert.deepEqual(await tab.texts(".left .halves :is(.begin, .forward)"), ["<", "1"]);
  assert.deepEqual([await tab.lit(".left"), await tab.texts(".left .picture .taken")], [["4"], ["other"]]);
  await tab.click(".controls", "Step");
  assert.deepEqual(await tab.texts(".left .halves .forward"), ["x"]);
  assert.deepEqual(await tab.texts(".move"), ["retract 1", "retract 1"]);
  assert.equal(await tab.text(".left .why"), 'Only the next byte could show that "<" had ended, so "x" is given back, to be read again.');
  await tab.click(".controls", "Back");
  await tab.press("ArrowLeft");
  assert.deepEqual([await step(tab), await tab.lit(".left")], [3, ["1"]]);
});

onPage("a click jumps to a token, which is lit only while it is given out", TEXTBOOK, async (tab) => {
  await tab.click(".tokens", "<=");
  assert.deepEqual([await tab.text(".source .lexeme"), await tab.lit(".left")], ["<=", ["2"]]);
  assert.deepEqual(await tab.texts(".tokens :not(.ahead) > small"), ["LT", "Identifier", "Whitespace", "LE"]);
  await tab.page.click(".source span:nth-child(3)");
  assert.deepEqual([await tab.text(".tokens .current small"), await tab.text(".left .diagrams .failed")], ["Identifier", "relop"]);
  await tab.press("ArrowUp");
  assert.equal(await tab.text(".tokens .current small"), "LT");
  await tab.press("ArrowDown", 3);
  assert.equal(await tab.text(".tokens .current small"), "LE");
  await tab.press("ArrowRight");
  assert.equal(await tab.count(".tokens .current"), 0);
});

onPage("it plays to the end, and each side counts its own reads", TEXTBOOK, async (tab) => {
  await tab.page.select(".speed", "25");
  await tab.click(".controls", "Play");
  await until(() => tab.count(".tokens button:last-child.current"), 1);
  assert.deepEqual([await tab.text(".play"), await tab.texts(".reads")], ["Play", ["23", "15"]]);
  await tab.page.select(".left .engine", "combined");
  assert.deepEqual(await tab.texts(".reads"), ["14", "15"]);
  await tab.page.select(".speed", "1200");
  await tab.press(" ");
  assert.equal(await tab.text(".play"), "Pause");
  await tab.press(" ");
  assert.equal(await tab.text(".play"), "Play");
});

onPage("a change of engine keeps the place, and the address brings both back", TEXTBOOK, async (tab) => {
  await tab.click(".tokens", "2.5");
  await tab.press("ArrowLeft", 2);
  const lexeme = await tab.text(".source .lexeme");
  const move = await tab.text(".left .move");
  await tab.page.select(".right .engine", "nfa");
  assert.deepEqual([await tab.text(".source .lexeme"), await tab.text(".left .move")], [lexeme, move]);
  await tab.page.select(".left .engine", "parallel");
  assert.equal(await tab.count(".tokens .ahead"), 1);

  const [place, moves] = [await step(tab), await tab.texts(".move")];
  await until(() => tab.page.evaluate(() => location.hash), `#left=parallel&right=nfa&step=${place}`);
  const address = await tab.page.evaluate(() => location.href);
  await tab.load(address);
  assert.deepEqual([await tab.values(".engine"), await step(tab), await tab.texts(".move")], [["parallel", "nfa"], place, moves]);
  await tab.load(address.replace(/#.*/, "#7"));
  assert.equal(await step(tab), 7);
  await tab.page.select(".right .engine", "none");
  assert.deepEqual([await tab.count(".side"), await tab.text(".move")], [1, "start"]);
});

onPage("choosers pass the arrow keys on, and tokens are one Tab stop", TEXTBOOK, async (tab) => {
  for (const chooser of [".left .engine", ".speed"]) {
    await tab.page.focus(chooser);
    await tab.press("Home");
    await tab.press("ArrowDown", 2);
    await tab.press("ArrowRight");
    assert.deepEqual([await tab.values("select"), await tab.count(".tokens :not(.ahead) > small")], [["450", "sequential", "table"], 2]);
  }
  await tab.page.focus(".tokens");
  await tab.press("Tab");
  assert.equal(await tab.count(".left .engine:focus"), 1);
});

onPage("an error is red, with its message and the recovery", ["--text", "x := 'no end\ny"], async (tab) => {
  await tab.click(".tokens", "'no end");
  const [{ message }] = jsonLines(retract(["lex", "-", "--message-format", "json"], "x := 'no end\ny").stderr);
  const why = await tab.text(".left .why");
  assert.ok(why.includes(message) && why.endsWith("scanning goes on after it, at line 1, column 13."), why);
  assert.deepEqual([await tab.count(".move.erring"), await tab.count(".lit.erring"), await tab.count(".lit.accepting, .accepted")], [2, 2, 0]);
  await tab.audit();
});

onPage("Fortran is followed through a continuation", ["--lang", "fortran", "--text", "      DO 7 K\n     1K = 1,3"], async (tab) => {
  await tab.page.select(".right .engine", "none");
  const seen = await atEachStep(tab, ".source .lexeme", ".move", ".lit.accepting", ".statement:not([hidden]) .cell");
  assert.ok(seen.some(([, , , statement]) => statement === "DO7KK=1,3eof"));
  const lexemes = seen.filter(([, move]) => / on K /.test(move)).map(([lexeme]) => lexeme);
  assert.deepEqual(lexemes.slice(-2), ["K", "K\n     1K"]);
  const stateOf = (/** @type {string} */ text) => seen.find(([, move]) => move.startsWith("token") && move.endsWith(`"${text}"`))?.[2];
  // The layer makes the blanks and the end of the statement itself.
  assert.deepEqual([stateOf(" "), stateOf("")], ["", ""]);
  assert.match(stateOf("KK") ?? "", /return/);
});

onPage("compressed shows its look-up in base and check", [...TEXTBOOK, "--engine", "table,compressed"], async (tab) => {
  const seen = (await atEachStep(tab, ".right .move", ".right .look-up-line")).filter(([move]) => / on (?!eof)/.test(move));
  assert.ok(seen.length > 10);
  for (const [move, lookUp] of seen) {
    const [, from, to = "dead"] = move.match(/^in (\d+), on \S+ (?:→ (\d+)|dead end)/) ?? [];
    assert.match(lookUp, new RegExp(`base\\[${from}\\].*check\\[.*(next|default)\\[\\d+\\] = ${to}$`));
  }
});

onPage("the list has every move of a long token", ["--text", `'${"a".repeat(40)}'`, "--half-size", "64"], async (tab) => {
  await tab.press("End");
  const moves = jsonLines(retract(["trace", "--text", `'${"a".repeat(40)}'`, "--half-size", "64", "--format", "json"]).stdout);
  assert.equal(await tab.count(".left .log li"), moves.length - 1);
});

onPage("markup in the source stays text", ["--text", `s := '${MARKUP}'; ${MARKUP}`], async (tab) => {
  await atEachStep(tab);
  assert.equal(await tab.text(".source"), `s := '${MARKUP}'; ${MARKUP}`);
  assert.deepEqual([await tab.count("img"), await tab.count("script")], [0, 2]);
});

onPage("expressions show the table beside the NFA", ["--regex", '"</script>"', "--regex", "(a|b)*abb", "--text", "ab</script>"], async (tab) => {
  await tab.press("ArrowRight", 3);
  assert.deepEqual(await tab.lit(".right"), ["12", "13", "14", "15", "17", "18", "19"]);
  assert.ok((await tab.texts(".right .picture text")).includes('rule 1: "</script>"'));
  assert.match((await tab.download(".right", "TikZ")).text ?? "", /\\begin\{tikzpicture\}/);
});

const CUT = [file("primes.pas", sample("samples/primes.pas")), "--max-bytes", "300"];

onPage("it fits a projector and a phone, with its legend and its warning", CUT, async (tab) => {
  assert.match(await tab.text(".cut"), /only the first \d+ bytes/);
  await tab.press("ArrowDown", 3);
  await tab.page.setViewport({ width: 1280, height: 560 });
  assert.equal(await tab.page.evaluate(() => document.documentElement.scrollHeight), 560);
  await tab.page.click(".legend summary");
  await tab.audit();
  await tab.page.click(".legend summary");
  await tab.page.setViewport(PHONE);
  await tab.audit();
});

for (const source of [["--text", ""], ["--text", "{$mode tp} a(*b*)^G"], ["--lang", "fortran", "--text", "C X\n    2 FORMAT(2H?!,I1)"]]) {
  onPage(`every step of every engine can be shown: ${JSON.stringify(source.at(-1))}`, source, async (tab) => {
    for (const [left, right] of [["sequential", "table"], ["parallel", "compressed"], ["combined", "nfa"]]) {
      await tab.page.select(".left .engine", left);
      await tab.page.select(".right .engine", right);
      await tab.press("Home");
      await atEachStep(tab);
      assert.equal(await tab.count(".tokens .ahead"), 0);
    }
  });
}
