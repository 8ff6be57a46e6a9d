// The workspace for expressions.

import assert from "node:assert/strict";

import { PLAYGROUND, link, until } from "./browser.js";
import { MARKUP, diagnosticsOf, file, inTab, retract } from "./suite.js";

/**
 * The cells of the one table in a stage of `retract explain`, less the empty ones.
 * @param {string} regex
 * @param {string} stage
 */
function tableOf(regex, stage) {
  const lines = retract(["explain", "--regex", regex, "--stage", stage]).stdout.trim().split("\n").slice(2);
  return lines.map((line) => line.trim().split(/ {2,}/));
}

inTab("expression: its tables and pictures follow the typing, and are the command's", async (tab) => {
  const regex = "(a|b)*a(a|b)(a|b)";
  await tab.load(PLAYGROUND);
  await tab.type(".regex", regex);
  await tab.settle();
  for (const stage of ["subset", "followpos"]) {
    assert.deepEqual((await tab.table(`.${stage}`)).map((row) => row.filter(Boolean)), tableOf(regex, stage));
  }
  for (const [pane, view, stage] of [["nfa", "Picture", "nfa"], ["minimal", "Picture", "minimal"], ["subset", "Picture", "subset"],
    ["followpos", "Tree", "tree"], ["followpos", "DFA", "direct"]]) {
    await tab.click(`.${pane}`, view);
    await tab.settle();
    assert.equal((await tab.download(`.${pane}`, "SVG")).text, retract(["draw", "--regex", regex, "--stage", stage]).stdout);
  }
  const text = retract(["draw", "--regex", regex, "--format", "tikz"]).stdout;
  assert.deepEqual(await tab.download(".minimal", "TikZ"), { name: "minimal-dfa.tex", text });
});

inTab("expression: words get verdicts, and the caret walks the automata", async (tab) => {
  await tab.open(link("expression", { regex: "(a|b)*abb", words: "aabb\nab\n" }));
  assert.deepEqual(await tab.texts(".words .note"), ["✓ accepted", "✗ rejected", "ε ✗ rejected"]);
  assert.equal(await tab.count(".minimal .lit.accepting"), 1);
  await tab.page.focus(".words .cm-content");
  await tab.press("ArrowLeft", 3);
  await until(() => tab.lit(".nfa"), ["1", "2", "3", "4", "6", "7", "8"]);
  assert.deepEqual(await tab.texts(".minimal .taken"), ["a"]);
});

inTab("expression: it is compared with a second, and with a dropped automaton", async (tab) => {
  await tab.open(link("expression", { regex: "(a|b)*abb", other: "a*b*abb" }));
  const { witness } = JSON.parse(retract(["verify", "--regex", "(a|b)*abb", "--regex", "a*b*abb", "--format", "json"]).stdout);
  assert.equal(await tab.text(".verdict"), `Different. The shortest word that shows it is ${witness}, which only the first expression accepts.`);
  await tab.click(".verdict", witness);
  await until(() => tab.texts(".words .note"), ["✓ accepted"]);
  await tab.type(".compare", "(b|a)*abb");
  await until(() => tab.text(".verdict"), /^Equal/);

  const dot = 'digraph { s [shape=point]; s -> p; p [shape=doublecircle]; p -> p [label="a,b"] }';
  await tab.page.$eval(".compare", (target, text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "all.dot"));
    target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, dot);
  await until(() => tab.text(".verdict"), /is ε, which only the automaton accepts/);
  await tab.click(".minimal", "The other");
  await until(() => tab.lit(".minimal"), ["p"]);
  const jflap = retract(["draw", "--regex", "(a|b)*abb", "--format", "jff"]).stdout;
  await (await tab.page.$("input[type=file]"))?.uploadFile(file("answer.jff", jflap));
  await until(() => tab.text(".dropped code, .verdict"), /^answer.jffEqual/);
  await tab.click(".dropped", "Remove");
  await until(() => tab.count(".compare .editor:not([hidden])"), 1);
});

inTab("expression: an error is shown in place, and course notation is read", async (tab) => {
  await tab.open(link("expression", { regex: "é(a|b" }));
  assert.deepEqual(await tab.texts(".regex .diagnostic"), diagnosticsOf(["explain", "--regex", "é(a|b"]));
  assert.equal(await tab.text(".regex .cm-lintRange-error"), "(");
  await tab.type(".regex", "a");
  await tab.settle();
  await tab.page.keyboard.type("(");
  await until(() => tab.count(".stale"), 4);
  await tab.audit();
  await tab.open(link("expression", { regex: "~(Σ*aaΣ*)", notation: "course", alphabet: "ab", words: "aba\nbaa" }));
  assert.deepEqual(await tab.texts(".words .note"), ["✓ accepted", "✗ rejected"]);
});

inTab("expression: markup stays text", async (tab) => {
  const regex = `"${MARKUP}"`;
  await tab.open(link("expression", { regex, words: MARKUP, other: "b{99}", nfa: "nfa-table" }));
  assert.deepEqual([await tab.text(".witness"), await tab.text(".words .note")], [MARKUP, "✓ accepted"]);
  assert.equal(await tab.count("img[src]"), 0);
  await tab.open(link("expression", { regex: "a", file: MARKUP, automaton: MARKUP }));
  assert.deepEqual([await tab.text(".dropped code"), await tab.count(".verdict .error"), await tab.count("img[src]")], [MARKUP, 1, 0]);
});
