// Starts a browser, and drives a page in it as a user would. Nothing here measures time: each step
// waits until its condition holds.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";

import axe from "axe-core";
import puppeteer from "puppeteer-core";

export const PLAYGROUND = new URL("../dist/index.html", import.meta.url).href;
export const PROJECTOR = { width: 1280, height: 720 };
export const PHONE = { width: 390, height: 844 };

/** Only a broken page makes a test wait this long, however busy the machine is. */
const PATIENCE = 120_000;

/**
 * Chromium starts in light colours and Firefox in dark ones. Neither uses the network.
 * @param {string} name `chromium` or `firefox`. CHROMIUM and FIREFOX may give the programs' paths.
 */
export function launch(name) {
  const find = (/** @type {string} */ programs) => execFileSync("sh", ["-c", `for p in ${programs}; do command -v $p && break; done`]).toString().trim();
  const common = { defaultViewport: PROJECTOR, timeout: PATIENCE, protocolTimeout: PATIENCE };
  if (name === "firefox") {
    const extraPrefsFirefox = {
      "layout.css.prefers-color-scheme.content-override": 0,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "network.dns.disabled": true,
      "dom.push.connection.enabled": false,
    };
    return puppeteer.launch({ ...common, browser: "firefox", executablePath: process.env.FIREFOX ?? find("firefox-esr firefox"), extraPrefsFirefox });
  }
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-gpu"];
  if (process.getuid?.() === 0) args.push("--no-sandbox");
  return puppeteer.launch({ ...common, executablePath: process.env.CHROMIUM ?? find("chromium"), args });
}

/**
 * The address of a workspace in a state.
 * @param {string} workspace
 * @param {Record<string, string>} state
 */
export const link = (workspace, state = {}) => `${PLAYGROUND}#${workspace}?${new URLSearchParams(state)}`;

/**
 * Waits until `read` gives the expected value, or a text that matches it.
 * @param {() => Promise<unknown>} read
 * @param {unknown} expected
 */
export async function until(read, expected) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    const found = await read();
    if (expected instanceof RegExp ? expected.test(String(found)) : isDeepStrictEqual(found, expected)) return;
    if (Date.now() > deadline) assert.deepEqual(found, expected);
    await sleep(25);
  }
}

/** A tab. Its page may not throw, open a dialog, log an error or fetch anything. */
export class Tab {
  /** @param {import("puppeteer-core").Page} page */
  constructor(page) {
    this.page = page;
    /** @type {string[]} */
    this.faults = [];
    page.setDefaultTimeout(PATIENCE);
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    page.on("dialog", (dialog) => (this.faults.push(dialog.message()), dialog.dismiss()));
    page.on("request", (request) => /^(file|blob|data|about):/.test(request.url()) || this.faults.push(request.url()));
  }

  /**
   * Loads a page afresh.
   * @param {string} address
   */
  async load(address) {
    if (this.page.url() !== "about:blank") await this.page.goto("about:blank");
    await this.page.goto(address);
    await this.settle();
  }

  /**
   * Follows a link to the playground. If that is open already, it is not loaded again.
   * @param {string} address
   */
  async open(address) {
    if (!this.page.url().startsWith(PLAYGROUND)) return this.load(address);
    await this.page.evaluate((target) => new Promise((resolve) => {
      history.replaceState(null, "", "#");
      addEventListener("hashchange", resolve, { once: true });
      location.assign(target);
    }).then(() => {}), address);
    await this.settle();
  }

  /** Waits until the page has done all its work. */
  async settle() {
    await until(() => this.count('main[data-state="done"], main > .viewer'), 1);
  }

  /** @param {string} selector */
  texts(selector) {
    return this.page.$$eval(selector, (nodes) => nodes.map((node) => node.textContent ?? ""));
  }

  /** @param {string} selector */
  async text(selector) {
    return (await this.texts(selector)).join("");
  }

  /** @param {string} selector */
  async count(selector) {
    return (await this.texts(selector)).length;
  }

  /** @param {string} selector */
  values(selector) {
    return this.page.$$eval(selector, (nodes) => nodes.map((node) => /** @type {HTMLInputElement} */ (node).value));
  }

  /**
   * The cells of a table, row by row.
   * @param {string} selector
   */
  table(selector) {
    return this.page.$$eval(`${selector} tr`, (rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent?.trim())));
  }

  /**
   * The labels of the lit states in a picture.
   * @param {string} selector
   */
  lit(selector) {
    return this.texts(`${selector} .picture .lit > text:first-of-type`);
  }

  /**
   * Clicks the first visible button within `selector` whose text starts with this.
   * @param {string} selector
   * @param {string} label
   */
  async click(selector, label) {
    const found = await this.page.evaluateHandle((within, start) => [...document.querySelectorAll(`${within} button`)]
      .find((node) => node.checkVisibility() && node.textContent?.startsWith(start)), selector, label);
    assert.ok(found.asElement(), `${selector} has no button ${label}`);
    await /** @type {import("puppeteer-core").ElementHandle} */ (found).click();
  }

  /** @param {import("puppeteer-core").KeyInput} key */
  async press(key, times = 1) {
    for (let count = 0; count < times; count++) await this.page.keyboard.press(key);
  }

  /**
   * Types over all the text of an editor.
   * @param {string} selector
   * @param {string} text
   */
  async type(selector, text) {
    const { keyboard } = this.page;
    await this.page.focus(`${selector} .cm-content`);
    await keyboard.down("Control");
    await keyboard.press("a");
    await keyboard.up("Control");
    await keyboard.type(text);
    await until(() => this.editor(selector), text);
  }

  /** @param {string} selector */
  editor(selector) {
    return this.page.$$eval(`${selector} .cm-line`, (lines) => lines.map((line) => {
      const copy = /** @type {Element} */ (line.cloneNode(true));
      copy.querySelectorAll(".note, .cm-placeholder").forEach((note) => note.remove());
      return copy.textContent;
    }).join("\n"));
  }

  /**
   * Clicks a button, and gives the name and the text of the file that it offers.
   * @param {string} selector
   * @param {string} label
   */
  async download(selector, label) {
    await this.page.evaluate(() => {
      const { dataset } = document.body;
      delete dataset.text;
      const address = URL.createObjectURL;
      URL.createObjectURL = (blob) => (/** @type {Blob} */ (blob).text().then((text) => (dataset.text = text)), address(blob));
      HTMLAnchorElement.prototype.click = function () { dataset.name = this.download; };
    });
    await this.click(selector, label);
    await until(() => this.count("body[data-text]"), 1);
    return this.page.evaluate(() => ({ name: document.body.dataset.name, text: document.body.dataset.text }));
  }

  /** Checks the page with axe-core, that it is no wider than the window, and that pictures can be read. */
  async audit() {
    await this.page.evaluate(axe.source);
    const violations = await this.page.evaluate(`axe.run({ resultTypes: ["violations"] }).then(({ violations }) =>
      violations.flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => [id, target, failureSummary].join(" "))))`);
    assert.deepEqual(violations, []);
    const { overflow, smallest } = await this.page.evaluate(() => {
      const size = (/** @type {SVGTextElement} */ text) => Number(text.getAttribute("font-size")) * (text.getScreenCTM()?.a ?? 1);
      const texts = [...document.querySelectorAll("text")].filter((text) => text.checkVisibility());
      return { overflow: document.documentElement.scrollWidth - innerWidth, smallest: Math.min(99, ...texts.map(size)) };
    });
    assert.ok(overflow <= 0, `the page is ${overflow} px too wide`);
    assert.ok(smallest > 10.9, `a picture has text of ${smallest} px`);
  }
}
