// The workspace for Pascal.

import assert from "node:assert/strict";

import { link, until } from "./browser.js";
import { MARKUP, diagnosticsOf, file, inTab, retract, sample } from "./suite.js";

/**
 * Runs the program, and gives its output and the words on its end.
 * @param {import("./browser.js").Tab} tab
 */
async function run(tab) {
  await tab.click(".program", "Run");
  await until(() => tab.text(".run"), "Run");
  return [await tab.text(".output"), await tab.text(".ending")];
}

inTab("pascal: every stage, and a run with input, are the command's", async (tab) => {
  const source = sample("playground/examples/sort.pas");
  file("program.pas", source);
  await tab.open(link("pascal", { source }));
  for (const [view, ...args] of [["Symbols", "check", "--symbols"], ["Code", "ir"], ["Tree", "parse"]]) {
    await tab.click(".stage", view);
    await tab.settle();
    assert.equal(await tab.text(".stage .sheet"), retract([...args, "program.pas"]).stdout);
  }
  await tab.page.click(".linked span:nth-child(3)");
  assert.notEqual(await tab.page.evaluate(() => String(getSelection())), "");
  for (const [view, ...args] of [["Tree drawn", "parse", "--format", "svg"], ["Flow", "draw", "--flow"]]) {
    await tab.click(".stage", view);
    await tab.settle();
    assert.equal((await tab.download(".stage", "SVG")).text, retract([...args, "program.pas"]).stdout);
  }
  await tab.page.select("[name=routine]", "Insert");
  await tab.settle();
  assert.equal((await tab.download(".stage", "TikZ")).text, retract(["draw", "--flow", "program.pas", "--routine", "Insert", "--format", "tikz"]).stdout);

  await tab.click(".stage", "Run");
  await tab.settle();
  await tab.type(".console", "3 -1 2");
  assert.deepEqual(await run(tab), [retract(["run", "program.pas"], "3 -1 2").stdout, "The program ended."]);
});

inTab("pascal: diagnostics and run-time errors are the command's", async (tab) => {
  for (const [name, command, selector] of [["slips", "check", ".problems"], ["average", "run", ".ending"]]) {
    const source = `{ é😀 }\n${sample(`samples/${name}.pas`)}`;
    await tab.open(link("pascal", { source }));
    await run(tab);
    assert.deepEqual(await tab.texts(`${selector} .diagnostic`), diagnosticsOf([command, file("program.pas", source)]));
    assert.ok((await tab.texts(".cm-lintRange-error")).includes(name === "slips" ? "maen" : "sum div count"));
  }
});

inTab("pascal: a program has a clock, random numbers and files", async (tab) => {
  const source = `uses SysUtils; var f: text; s: string; t: qword;
    begin Randomize; t := GetTickCount64; Sleep(20); writeln(GetTickCount64 - t >= 20, RandSeed <> 0, Random(1));
      assign(f, 'a.txt'); rewrite(f); writeln(f, '${MARKUP}'); close(f); append(f); write(f, 2); close(f);
      reset(f); readln(f, s); write(s); readln(f, s); write(s); halt(4) end.`;
  await tab.open(link("pascal", { source }));
  assert.deepEqual(await run(tab), [`TRUETRUE0\n${MARKUP}2`, "The program ended with status 4."]);
  assert.equal(await tab.count("img[src]"), 0);
  await tab.open(link("pascal", { source: "uses crt; begin ClrScr; TextColor(4); write('a'); GotoXY(1, 2); write('b') end." }));
  assert.equal((await run(tab))[0], "a\nb");
});

inTab("pascal: an endless loop leaves the page alive, and can be stopped", async (tab) => {
  await tab.open(link("pascal", { source: "begin write('a'); write('b'); while true do end." }));
  await tab.click(".program", "Run");
  await until(() => tab.text(".output"), "ab");
  await tab.type(".program", "begin write(x) end.");
  await until(() => tab.texts(".cm-lintRange-error"), ["x"]);
  await tab.click(".program", "Stop");
  await until(() => tab.text(".ending"), "Stopped.");
  await tab.type(".program", "begin write(6 * 7) end.");
  assert.deepEqual(await run(tab), ["42", "The program ended."]);
});

inTab("pascal: endless recursion, output and allocation each meet a limit", async (tab) => {
  for (const [source, limit] of /** @type {const} */ ([
    ["procedure p; begin p end; begin p end.", /call depth/],
    ["begin while true do writeln('x':999) end.", /output limit/],
    ["type t = array [1..999999] of integer; var p: ^t; begin while true do new(p) end.", /memory/],
  ])) {
    await tab.open(link("pascal", { source }));
    assert.match((await run(tab))[1], limit);
  }
});
