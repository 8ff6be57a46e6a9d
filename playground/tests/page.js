// The playground as a whole: its examples, its address, the user's texts, and work that goes wrong.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { PHONE, PLAYGROUND, PROJECTOR, Tab, link, until } from "./browser.js";
import { BROWSER, inTab } from "./suite.js";

const WORKSPACES = ["Expression", "Specification", "Scanner", "Pascal"];
/** The examples that are there to show a mistake. */
const FAULTY = ["Rules that never match", "A beginner's slips", "JSON, with actions in C"];

const drafts = (/** @type {Tab} */ tab) => tab.values("[label='Your texts'] option");

inTab("page: it is small, and every example works", async (tab) => {
  assert.ok(gzipSync(readFileSync(new URL(PLAYGROUND))).length <= 2_000_000);
  await tab.load(PLAYGROUND);
  for (const workspace of WORKSPACES) {
    await tab.click("nav", workspace);
    for (const example of await tab.values("[label=Examples] option")) {
      await tab.page.select("[name=open]", example);
      await tab.settle();
      const faults = [await tab.count(".failure:not([hidden]), .stale"), await tab.count(".diagnostic") > 0];
      assert.deepEqual([example, ...faults], [example, 0, FAULTY.includes(example)]);
    }
  }
});

inTab("page: axe-core finds nothing, on a projector and on a phone", async (tab) => {
  const other = { expression: "A student's automaton, as a table", specification: FAULTY[0], scanner: "Pascal: errors and recovery", pascal: FAULTY[1] };
  for (const [workspace, example] of Object.entries(other)) {
    await tab.page.setViewport(PROJECTOR);
    await tab.open(`${PLAYGROUND}#${workspace}`);
    await tab.page.select("[name=open]", (await tab.values("[label=Examples] option"))[0]);
    await tab.settle();
    if (workspace === "scanner") await tab.press("ArrowDown", 5);
    await tab.audit();
    assert.equal(await tab.page.evaluate(() => document.documentElement.scrollHeight), PROJECTOR.height);
    await tab.page.setViewport(PHONE);
    await tab.page.select("[name=open]", example);
    await tab.settle();
    if (workspace === "scanner") await tab.press("End");
    await tab.audit();
  }
  assert.equal(await tab.page.evaluate(() => matchMedia("(prefers-color-scheme: dark)").matches), BROWSER === "firefox");
});

inTab("page: a reload loses nothing, and the address opens the same elsewhere", async (tab) => {
  await tab.load(PLAYGROUND);
  await tab.click(".subset", "Picture");
  await tab.type(".regex", "x+&=#%y");
  await tab.page.reload();
  await tab.settle();
  assert.deepEqual([await tab.editor(".regex"), (await drafts(tab)).length], ["x+&=#%y", 1]);
  await until(() => tab.page.evaluate(() => location.hash), /regex=x/);

  const context = await tab.page.browser().createBrowserContext();
  const elsewhere = new Tab(await context.newPage());
  await elsewhere.open(await tab.page.evaluate(() => location.href));
  assert.deepEqual([await elsewhere.editor(".regex"), await elsewhere.count(".subset svg"), await drafts(elsewhere)], ["x+&=#%y", 1, []]);
  await context.close();
});

inTab("page: an example, a link or another tab does not destroy one's own text", async (tab) => {
  await tab.load(PLAYGROUND);
  await tab.type(".regex", "mine");
  const [mine] = await drafts(tab);
  await tab.page.select("[name=open]", "Unsigned numbers");
  await tab.type(".regex", "second");
  await tab.open(link("expression", { regex: "given" }));
  assert.equal(await tab.editor(".regex"), "given");
  await tab.type(".regex", "third");
  await tab.page.select("[name=open]", mine);
  assert.deepEqual([await tab.editor(".regex"), (await drafts(tab)).length], ["mine", 3]);

  const other = new Tab(await tab.page.browserContext().newPage());
  await other.open(PLAYGROUND);
  await other.page.select("[name=open]", mine);
  await other.type(".regex", "theirs");
  await other.page.close();
  await tab.page.bringToFront();
  await until(() => tab.text("[name=open]"), /theirs/);
  await tab.type(".regex", "ours");
  const names = await tab.texts("[label='Your texts'] option");
  assert.deepEqual(names.map((name) => name.split(" ")[0]), ["ours", "theirs", "third", "second"]);
});

inTab("page: a broken address opens something sound", async (tab) => {
  for (const hash of ["#nothing?x=1", "#constructor", "#scanner?text=%E0%A4&lang=c&half=-1&left=x&step=-5", "#pascal?source=a%0D%0Ab&view=x"]) {
    await tab.open(PLAYGROUND + hash);
    assert.equal(await tab.count(".failure:not([hidden])"), 0);
  }
});

const EXPLOSIVE = "%option max-states=2000000000\n%%\n(a|b)*a(a|b){40} ;\n";

inTab("page: an explosive pattern meets a limit, or can be stopped", async (tab) => {
  await tab.open(link("expression", { regex: "(a|b)*a(a|b){30}" }));
  assert.match(await tab.text(".regex .diagnostic"), /states/);
  await tab.page.evaluate((address) => location.assign(address), link("specification", { spec: EXPLOSIVE, input: "a" }));
  await until(() => tab.count(".working:not([hidden])"), 1);
  await tab.click(".working", "Stop");
  await until(() => tab.text(".failure:not([hidden])"), /^Stopped/);
  await tab.type(".spec", "%%\na return A;");
  await until(() => tab.texts(".token-list .hue-0"), ["A"]);
});

inTab("page: a lack of memory ends in a message, and the next edit works", async (tab) => {
  await tab.open(link("specification", { spec: "%option max-pattern-size=2000000000\n%%\n((a{999}){999}){999} ;\n", input: "a" }));
  assert.match(await tab.text(".failure:not([hidden])"), /needs more memory/);
  await tab.type(".spec", "%%\na return A;");
  await until(() => tab.texts(".token-list .hue-0"), ["A"]);
  assert.equal(await tab.count(".failure:not([hidden])"), 0);
});

inTab("page: an overflow of the stack ends in a message, and the next edit works", async (tab) => {
  await tab.open(link("specification", { spec: `%%\na { ${"break ".repeat(8000)}; }\n`, input: "a", view: "rust" }));
  assert.match(await tab.text(".failure:not([hidden])"), /nests too deeply/);
  await tab.type(".spec", "%%\na return A;");
  await until(() => tab.texts(".input .hue-0"), ["a"]);
});
