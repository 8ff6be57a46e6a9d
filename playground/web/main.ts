// The page: it switches between the workspaces, and has the open one's job done after each change.

import { button, element } from "viewer/dom.js";

import { type Address, firstAddress, hashOf, readAddress, writeAddress } from "./address";
import { Engine } from "./engine";
import type { Change } from "./form";
import { Library } from "./library";
import type { Workspace } from "./workspace";
import { Expression } from "./workspaces/expression";
import { Pascal } from "./workspaces/pascal";
import { Scanner } from "./workspaces/scanner";
import { Specification } from "./workspaces/specification";

const WORKSPACES: Record<string, [title: string, make: () => Workspace]> = {
  expression: ["Expression", () => new Expression()],
  specification: ["Specification", () => new Specification()],
  scanner: ["Scanner", () => new Scanner()],
  pascal: ["Pascal", () => new Pascal()],
};

/** Milliseconds without a change before pictures are finished, and of work before it can be stopped. */
const PAUSE = 250;
const LONG_WORK = 400;

class Page {
  /** Drafts have a worker of their own, so that no keystroke waits for a finished picture. */
  private readonly drafter = new Engine();
  private readonly finisher = new Engine();
  private readonly opened = new Map<string, { workspace: Workspace; library: Library }>();
  private name = "";
  private timers: number[] = [];

  private readonly main = element("main", "");
  private readonly menu = element("span", "menu");
  private readonly failure = element("p", { class: "failure", role: "alert", hidden: "" });
  private readonly unsaved = element("p", { class: "failure unsaved", role: "alert", hidden: "" },
    "This browser will not keep your text. The address still holds it, so copy the link before you open another.");
  private readonly working = element("span", { class: "working", hidden: "" }, "Working… ", button("Stop", () => this.stop()));
  private readonly copy = button("Copy link", () => this.copyLink(), { title: "The address holds all that is in this workspace" });
  private readonly tabs = Object.entries(WORKSPACES).map(([name, [title]]) =>
    button(title, () => this.go({ workspace: name }), { name: "workspace", value: name }));

  constructor() {
    const title = element("h1", "", "retract ", element("span", "", "playground"));
    const nav = element("nav", { "aria-label": "Workspaces" }, ...this.tabs);
    document.body.prepend(element("header", "", title, nav, this.working, this.menu, this.copy, this.failure, this.unsaved), this.main);
    window.addEventListener("hashchange", () => this.go(readAddress()));
    this.go(firstAddress());
  }

  private get current() {
    return this.opened.get(this.name) ?? this.make();
  }

  private make() {
    const workspace = WORKSPACES[this.name][1]();
    const library = new Library(workspace, () => this.follow("choice"));
    workspace.form.onChange = (change) => {
      const isKept = library.keep(change);
      if (change === "text") this.unsaved.hidden = isKept;
      if (workspace === this.current.workspace) this.follow(change);
    };
    this.opened.set(this.name, { workspace, library });
    return { workspace, library };
  }

  private go(address: Address) {
    const isKnown = Object.hasOwn(WORKSPACES, address.workspace);
    this.name = isKnown ? address.workspace : "expression";
    const [wasOpen, state] = [this.opened.has(this.name), isKnown ? address.state : undefined];
    const { workspace, library } = this.current;
    document.title = `${WORKSPACES[this.name][0]} – retract playground`;
    for (const tab of this.tabs) tab.setAttribute("aria-current", String(tab.value === this.name));
    this.menu.replaceChildren(library.root);
    this.main.replaceChildren(workspace.root);
    if (state || !wasOpen) library.open(state);
    else this.follow("choice");
  }

  private hash(): string {
    const { state, defaults } = this.current.workspace.form;
    return hashOf(this.name, state, defaults);
  }

  private follow(change: Change) {
    writeAddress(this.hash());
    if (change === "place") return;
    this.finisher.cancel();
    void this.refresh(true);
  }

  private async refresh(isDraft: boolean) {
    const { workspace } = this.current;
    this.timers.forEach(window.clearTimeout);
    this.timers = [window.setTimeout(() => (this.working.hidden = false), LONG_WORK)];
    if (isDraft) this.main.dataset.state = "working";
    const outcome = await (isDraft ? this.drafter : this.finisher).ask(workspace.job(), isDraft);
    if (!outcome) return;
    this.timers.forEach(window.clearTimeout);
    this.working.hidden = true;
    this.failure.hidden = "answer" in outcome;
    if ("answer" in outcome) workspace[isDraft ? "show" : "showViews"](outcome.answer);
    else {
      this.failure.textContent = `${outcome.failure} Change the text to try again.`;
      if (isDraft) workspace.clear();
    }
    const goesOn = isDraft && "answer" in outcome && workspace.draws();
    this.main.dataset.state = goesOn ? "drafted" : "done";
    if (goesOn) this.timers = [window.setTimeout(() => this.refresh(false), PAUSE)];
  }

  private stop() {
    for (const engine of [this.drafter, this.finisher]) engine.stop("Stopped.");
  }

  private async copyLink() {
    const link = new URL(this.hash(), location.href).href;
    try {
      await navigator.clipboard.writeText(link);
      this.copy.textContent = "Copied";
      window.setTimeout(() => (this.copy.textContent = "Copy link"), 1500);
    } catch {
      window.prompt("Copy this link:", link);
    }
  }
}

new Page();
