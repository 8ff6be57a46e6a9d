// What the tests share: a browser, which BROWSER_NAME chooses, and the command, at the path in RETRACT.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";

import { PLAYGROUND, PROJECTOR, Tab, launch } from "./browser.js";

export const BROWSER = process.env.BROWSER_NAME ?? "chromium";

const folder = mkdtempSync(join(tmpdir(), "retract-page-"));
const browser = await launch(BROWSER);
const tab = new Tab(await browser.newPage());

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * A test in the tab that the tests share, since a page takes long to load. It starts with no saved text.
 * @param {string} name
 * @param {(shared: Tab) => Promise<void>} check
 */
export function inTab(name, check) {
  test(`${BROWSER}: ${name}`, async () => {
    if (tab.page.url().startsWith(PLAYGROUND)) await tab.page.evaluate(() => localStorage.clear());
    await tab.page.setViewport(PROJECTOR);
    tab.faults.length = 0;
    await check(tab);
    assert.deepEqual(tab.faults, []);
  });
}

/**
 * Writes a file in the command's folder, and gives its path.
 * @param {string} name
 * @param {string} text
 */
export function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** @param {string} path From the root of the repository. */
export const sample = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

/** @param {string[]} args */
export function retract(args, input = "") {
  const run = spawnSync(process.env.RETRACT ?? "retract", args, { cwd: folder, input, encoding: "utf8", maxBuffer: Infinity });
  assert.ok(run.status !== null && run.status !== 2, String(run.error ?? run.stderr));
  return run;
}

/** @param {string} text */
export const jsonLines = (text) => text.split("\n").filter(Boolean).map((line) => JSON.parse(line));

/**
 * Each diagnostic as the page lists it, from the command's JSON.
 * @param {string[]} args
 */
export function diagnosticsOf(args) {
  const found = jsonLines(retract([...args, "--message-format", "json"]).stderr);
  assert.ok(found.length > 0);
  return found.map(({ line, column, severity, message, label, related, help }) => {
    const others = related.map((/** @type {{ line: number, label: string }} */ other) => `line ${other.line}: ${other.label}`);
    return [`${line}:${column} ${severity}: ${message}`, label, ...others, ...help].join("");
  });
}

/** Text that would run, or end an element, if it were taken for markup. */
export const MARKUP = "</script><img src=x onerror=alert(1)><!--&amp;é😀";
