// The workspace for specifications.

import assert from "node:assert/strict";

import { link, until } from "./browser.js";
import { MARKUP, diagnosticsOf, file, inTab, jsonLines, retract, sample } from "./suite.js";

inTab("specification: the tokens are the command's, and each says why its rule won", async (tab) => {
  const [spec, input] = [sample("playground/examples/tokens.l"), "{ é😀 } if iffy <= 2E"];
  await tab.open(link("specification", { spec }));
  await tab.type(".input", input.slice(-13));
  await until(() => tab.texts(".input [class^=hue-]"), ["if", "iffy", "<=", "2", "E"]);

  await tab.open(link("specification", { spec, input }));
  const tokens = jsonLines(retract(["lex", "--spec", file("scanner.l", spec), "--format", "json", "-"], input).stdout);
  const rows = (await tab.table(".token-list")).slice(1).filter(([, kind]) => kind !== "skipped");
  assert.deepEqual(rows, tokens.map(({ line, column, kind, text, rule }) => [`${line}:${column}`, kind, text, String(rule)]));
  await tab.page.click(".token-list tr:nth-child(4)");
  assert.equal(await tab.text(".reason p"), "Rule 3 wins: rule 6 matches as much, but comes later.");
  await tab.page.click(".token-list tr:nth-child(6)");
  assert.equal(await tab.text(".reason p"), "Rule 6 wins: its match is the longest.");
  assert.deepEqual((await tab.table(".reason")).slice(1), [["3", "if", "if"], ["6", "iffy", "{letter}({letter}|{digit})*"], ["10", "i", "."]]);
  assert.deepEqual(await tab.texts(".cm-line .chosen"), ["{letter}({letter}|{digit})*", "iffy"]);
});

inTab("specification: warnings and errors are the command's, and stand in place", async (tab) => {
  const spec = sample("playground/examples/mistakes.l");
  await tab.open(link("specification", { spec, input: "?" }));
  assert.deepEqual(await tab.texts(".spec .diagnostic"), diagnosticsOf(["lex", "--spec", file("scanner.l", spec), "-"]));
  assert.deepEqual(await tab.texts(".cm-lintRange"), ["%%", "while", "0|1", "?"]);
  assert.match(await tab.text(".reason"), /^Error: no rule matches "\?"/);
  await tab.open(link("specification", { spec: "%%\n{nothing} ;\n" }));
  assert.deepEqual(await tab.texts(".spec .diagnostic"), diagnosticsOf(["lex", "--spec", file("scanner.l", "%%\n{nothing} ;\n"), "-"]));
});

inTab("specification: the Rust, the C and the DFA are the command's", async (tab) => {
  const calculator = sample("examples/calc/src/calc.l");
  await tab.open(link("specification", { spec: calculator, view: "rust" }));
  assert.equal(await tab.text(".result > .sheet"), retract(["generate", file("scanner.l", calculator)]).stdout);
  await tab.click(".result", "DFA");
  await tab.settle();
  assert.equal((await tab.download(".result", "SVG")).text, retract(["draw", "--spec", "scanner.l"]).stdout);

  const json = sample("samples/port/lexer.l");
  await tab.open(link("specification", { spec: json, view: "c" }));
  file("scanner.l", json);
  const text = retract(["flex", "--stdout", "scanner.l"]).stdout.replaceAll("<stdout>", "lex.yy.c");
  assert.deepEqual(await tab.download(".result", "Download"), { name: "lex.yy.c", text });
});

inTab("specification: markup stays text", async (tab) => {
  const spec = `%%\n"${MARKUP}" { puts("${MARKUP}"); }\n"${MARKUP}" ;\n`;
  for (const view of ["tokens", "dfa", "c"]) {
    await tab.open(link("specification", { spec, input: `${MARKUP}<img src=x>`, view }));
    assert.deepEqual([await tab.text(".input .hue-0"), await tab.count("img[src]")], [MARKUP, 0]);
  }
});
