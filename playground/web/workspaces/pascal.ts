// A Pascal program: its diagnostics, each stage of the front-end, and a run with input.

import { button, element, scrolling } from "viewer/dom.js";

import { Engine } from "../engine";
import { PROGRAMS } from "../examples";
import { Form } from "../form";
import type { Answers, Diagnostic, Job } from "../jobs";
import { Pane, Problems, card, describe } from "../pane";
import type { Workspace } from "../workspace";

type Own = Extract<Job, { job: "pascal" }>;

const FILE = "program.pas";
const VIEWS: [string, string][] = [
  ["run", "Run"], ["outline", "Tree"], ["tree", "Tree drawn"], ["symbols", "Symbols"], ["code", "Code"], ["flow", "Flow graph"],
];

/** The escapes of the unit `crt`. A move of the cursor within a line starts a new one, and the rest are dropped. */
const ESCAPE = `${String.fromCharCode(27)}\\[[0-9;?]*`;
const [STYLES, MOVES] = [new RegExp(`${ESCAPE}[A-GI-Za-z]`, "g"), new RegExp(`(?:${ESCAPE}H)+`, "g")];
/** The page would be slow to lay out more output than this while the program runs. */
const LIVE_CHARACTERS = 20_000;

export class Pascal implements Workspace<Own> {
  readonly name = "pascal";
  readonly examples = PROGRAMS;
  readonly form = new Form();
  readonly root: HTMLElement;

  /** A program has a worker of its own, so that the text can be edited while it runs. */
  private readonly engine = new Engine();
  private readonly source = this.form.editor("source", { label: "Program", hasLineNumbers: true });
  private readonly problems = new Problems(this.source, "Problems in the program", FILE);
  private readonly input = this.form.editor("input", { label: "The program's input", placeholder: "What the program reads" });
  private readonly output = element("pre", scrolling("output", "The program's output"));
  private readonly ending = element("div", { class: "ending", role: "status" });
  private readonly runner = button("Run", () => this.toggleRun(), { class: "primary run", title: "Run or stop (Ctrl+Enter)" });
  private readonly routines = element("select", { name: "routine", "aria-label": "Routine", hidden: "" });
  private readonly tabs = this.form.tabs("view", "Stage", VIEWS);
  private readonly pane: Pane;
  private diagnostics: Diagnostic[] = [];
  /** The fault that stopped the last run, and the text that had it. */
  private stop?: { fault: Diagnostic; source: string };
  private isRunning = false;

  constructor() {
    const { form } = this;
    form.declare("routine");
    const dialect = form.chooser("dialect", "Dialect", ["fpc", "iso", "turbo", "delphi"].map((name) => [name, name]));
    const console = element("div", "console",
      element("h3", "", "Input"), this.input.root, element("h3", "", "Output"), this.output, this.ending);
    this.pane = new Pane("stage", "Stage", [this.tabs, this.routines], console);
    this.pane.onPick = ([start, end]) => this.source.select(start, end);
    this.routines.addEventListener("change", () => form.set({ routine: this.routines.value }, "choice"));
    this.root = element("div", "workspace pascal",
      card("program", "Program", [dialect, this.runner], this.source.root, this.problems.root),
      this.pane.root);
    document.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && this.root.isConnected) void this.toggleRun();
    });
  }

  job(): Own {
    const { source, dialect, view, routine } = this.form.state;
    return { job: "pascal", program: { source, dialect }, view, routine };
  }

  draws() {
    return ["tree", "flow"].includes(this.form.state.view);
  }

  clear() {
    this.engine.cancel();
    this.setRunning(false);
    this.stop = undefined;
    this.output.replaceChildren();
    this.ending.replaceChildren(element("p", "hint", "Press Run, or Ctrl+Enter."));
    this.show({ diagnostics: [], colours: [], view: null });
  }

  show({ diagnostics, colours, view }: Answers["pascal"]) {
    this.diagnostics = diagnostics;
    this.problems.show(diagnostics);
    this.underlineFault();
    this.source.mark("colours", colours);
    this.pane.file = `${this.form.state.view}.txt`;
    this.pane.show(view);
    const routines = (view?.routines ?? []).map((name) => new Option(name, name, false, name === this.form.state.routine));
    this.routines.hidden = routines.length < 2;
    this.routines.replaceChildren(new Option("every routine", ""), ...routines);
  }

  showViews({ view }: Answers["pascal"]) {
    this.pane.show(view);
  }

  private setRunning(isRunning: boolean) {
    this.isRunning = isRunning;
    this.runner.textContent = isRunning ? "Stop" : "Run";
  }

  private async toggleRun() {
    if (this.isRunning) return this.engine.stop("Stopped.");
    this.tabs.querySelector("button")?.click();
    this.setRunning(true);
    this.output.replaceChildren();
    this.ending.replaceChildren(element("p", "hint", "Running…"));
    this.ending.scrollIntoView({ block: "nearest" });

    const [{ program }, { input }] = [this.job(), this.form.state];
    let written = "";
    let frame = 0;
    const write = (text: string) => {
      this.output.textContent = text.replace(STYLES, "").replace(MOVES, (_, at, all) => (at === 0 || all[at - 1] === "\n" ? "" : "\n"));
      this.output.scrollTop = this.output.scrollHeight;
    };
    const outcome = await this.engine.ask({ job: "run", program, input }, false, (text) => {
      written += text;
      window.cancelAnimationFrame(frame);
      frame = window.requestAnimationFrame(() => write(written.slice(-LIVE_CHARACTERS)));
    });
    window.cancelAnimationFrame(frame);
    if (!outcome) return;
    write(written);
    this.setRunning(false);

    const { status, fault, excuse } = "answer" in outcome ? outcome.answer : { excuse: outcome.failure } as Answers["run"];
    const words = excuse ?? (status ? `The program ended with status ${status}.` : "The program ended.");
    this.ending.replaceChildren(fault ? describe(fault, fault.file === FILE) : element("p", "hint", words));
    this.stop = fault && { fault, source: program.source };
    this.problems.show(this.diagnostics);
    this.underlineFault();
  }

  private underlineFault() {
    if (!this.stop || this.stop.source !== this.form.state.source) return;
    this.source.underline([...this.diagnostics, this.stop.fault].filter(({ file }) => file === FILE));
  }
}
