// An expression with its automata and tables, words to try on it, and something to compare it with.

import { button, element } from "viewer/dom.js";

import type { Mark } from "../editor";
import { EXPRESSIONS } from "../examples";
import { Form } from "../form";
import type { Answers, Comparison, Job, Path } from "../jobs";
import { Pane, Problems, card, describe } from "../pane";
import type { Workspace } from "../workspace";

type Own = Extract<Job, { job: "expression" }>;

/** The view of what the expression is compared with. */
const RIVAL = "rival-picture";

/** Each pane's key and title, and its views. A view is named for a stage, and whether it is drawn. */
const PANES: [key: string, title: string, views: [string, string][]][] = [
  ["nfa", "Thompson's NFA", [["nfa-picture", "Picture"], ["nfa-table", "Table"]]],
  ["subset", "Subset construction", [["subset-table", "Table"], ["subset-picture", "Picture"]]],
  ["minimal", "Minimal DFA", [["minimal-picture", "Picture"], ["minimal-table", "Rounds"], [RIVAL, "The other"]]],
  ["followpos", "followpos", [["followpos-table", "Table"], ["tree-picture", "Tree"], ["direct-picture", "DFA"]]],
];

/** The address must be able to hold a dropped file. */
const MAX_FILE_BYTES = 256 << 10;

export class Expression implements Workspace<Own> {
  readonly name = "expression";
  readonly examples = EXPRESSIONS;
  readonly form = new Form();
  readonly root: HTMLElement;

  private readonly regex = this.form.editor("regex", { label: "Expression", isOneLine: true, placeholder: "(a|b)*abb" });
  private readonly problems = new Problems(this.regex, "Problems in the expression");
  private readonly words = this.form.editor("words", { label: "Words, one on each line", opensAtLineEnd: true, onCaret: () => this.light() });
  private readonly other = this.form.editor("other", { label: "A second expression", isOneLine: true, placeholder: "a second expression" });
  private readonly otherProblems = new Problems(this.other, "Problems in the second expression");
  private readonly dropped = element("p", "dropped");
  private readonly verdict = element("div", { class: "verdict", role: "status" });
  private readonly panes = PANES.map(([key, title, views]) => new Pane(key, title, [this.form.tabs(key, title, views)]));
  /** For each word, its path in each view. */
  private paths: Record<string, Path>[] = [];

  constructor() {
    const { form } = this;
    form.declare("automaton", { isText: true });
    form.declare("file");
    const notation = form.chooser("notation", "Notation", [["lex", "lex: a|b"], ["course", "course: a+b"]]);
    const settings = element("div", "heading settings", notation, form.field("alphabet", "Alphabet", "any"));
    const input = element("input", { type: "file", hidden: "" });
    input.addEventListener("change", () => this.take(input.files?.[0]).then(() => (input.value = "")));
    const choose = button("Automaton…", () => input.click(), { title: "Choose or drop a JFLAP file, a DOT file or a transition table" });
    this.root = element("div", "workspace expression",
      element("div", "inputs",
        card("regex", "Expression", [], this.regex.root, this.problems.root, settings),
        card("words", "Words", [element("span", "hint", "The caret walks the automata.")], this.words.root),
        card("compare", "Compare with", [element("span", "tools", choose, input)],
          this.other.root, this.dropped, this.otherProblems.root, this.verdict)),
      ...this.panes.map((pane) => pane.root));

    const hasFile = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
    this.root.addEventListener("dragover", (event) => hasFile(event) && event.preventDefault());
    this.root.addEventListener("drop", (event) => {
      if (!hasFile(event)) return;
      event.preventDefault();
      event.stopPropagation();
      void this.take(event.dataTransfer?.files[0]);
    }, { capture: true });
  }

  job(): Own {
    const { regex, notation, alphabet, words, other, automaton, file } = this.form.state;
    const views = this.views().filter((view) => view !== RIVAL);
    const rival = file || other ? { text: file ? automaton : other, file, isDrawn: this.views().includes(RIVAL) } : null;
    return { job: "expression", regex, notation, alphabet, views, words: words.split("\n"), rival };
  }

  draws() {
    return this.views().some((view) => view.endsWith("-picture"));
  }

  clear() {
    this.panes.forEach((pane) => pane.clear());
    this.show({ diagnostics: [] });
  }

  show(answer: Answers["expression"]) {
    const { diagnostics, words = [], comparison } = answer;
    this.problems.show(diagnostics);
    this.paths = words.map(({ paths }, index) => ({ ...paths, [RIVAL]: comparison?.paths?.[index] ?? null }));
    let end = -1;
    const lines = this.words.text.split("\n");
    this.words.mark("colours", words.map(({ isAccepted }, index): Mark => {
      end += new TextEncoder().encode(lines[index]).length + 1;
      const note = `${lines[index] ? "" : "ε "}${isAccepted ? "✓ accepted" : "✗ rejected"}`;
      return [end, end, isAccepted ? "note accepted" : "note rejected", note];
    }));
    this.showComparison(comparison ?? { diagnostics: [] });
    this.showViews(answer);
  }

  showViews({ views, comparison }: Answers["expression"]) {
    const rival = views && (comparison?.view ?? { excuse: "There is nothing to compare with." });
    this.views().forEach((view, index) => this.panes[index].show(view === RIVAL ? rival : views?.shift()));
    this.light();
  }

  /** The view that each pane has. */
  private views(): string[] {
    return PANES.map(([key]) => this.form.state[key]);
  }

  /** Lights the states that the word at the caret has led to so far. */
  private light() {
    const { line, column } = this.words.caret;
    this.panes.forEach((pane, index) => {
      const path = this.paths[line]?.[this.views()[index]] ?? [];
      const passed = path.slice(0, column + 1);
      const [to = [], from = []] = [passed.at(-1), passed.at(-2)];
      pane.figure.light({ from, to, visited: passed.flat(), fails: to.length === 0 });
    });
  }

  private showComparison({ diagnostics, difference }: Comparison) {
    const { file } = this.form.state;
    this.other.root.hidden = Boolean(file);
    this.dropped.hidden = !file;
    this.dropped.replaceChildren(element("code", "", file), button("Remove", () => this.form.set({ automaton: "", file: "" }, "text")));
    this.otherProblems.show(file ? [] : diagnostics);
    const parts: (Node | string)[] = file ? diagnostics.map((found) => describe(found, false)) : [];
    if (difference === null) parts.push(element("p", "equal", element("b", "", "Equal."), " The two accept the same words."));
    else if (difference) {
      const { word, firstAccepts } = difference;
      const shown = button(JSON.stringify(word).slice(1, -1) || "ε", () => this.words.append(word), { class: "witness", title: "Try this word" });
      const accepter = firstAccepts ? "the first expression" : file ? "the automaton" : "the second expression";
      parts.push(element("p", "", element("b", "different", "Different."), " The shortest word that shows it is ", shown, `, which only ${accepter} accepts.`));
    }
    if (!file && !this.other.text) parts.push(element("p", "hint", "Or drop an automaton here: .jff, DOT or a table."));
    this.verdict.replaceChildren(...parts);
  }

  private async take(file: File | undefined) {
    if (!file) return;
    if (file.size <= MAX_FILE_BYTES) this.form.set({ automaton: await file.text(), file: file.name }, "text");
    else this.verdict.replaceChildren(element("p", "different", `${file.name} is larger than the limit of ${MAX_FILE_BYTES >> 10} KiB.`));
  }
}
