// A lex specification and an input: its tokens, why each rule won, the DFA, and the generated code.

import { element, restyle, reveal, scrolling } from "viewer/dom.js";

import type { Mark } from "../editor";
import { SPECIFICATIONS } from "../examples";
import { Form } from "../form";
import type { Answers, Job, Scan, Token } from "../jobs";
import { Pane, Problems, card } from "../pane";
import type { Workspace } from "../workspace";

type Own = Extract<Job, { job: "specification" }>;

/** How many colours the style sheet has for rules. */
const HUES = 8;
/** A lexeme in a table is cut at this many characters. */
const LEXEME_LENGTH = 40;

const hue = (rule: number) => `hue-${(rule - 1) % HUES}`;
const cell = (...content: (string | Node)[]) => element("td", "", ...content);
const heading = (...names: string[]) => element("tr", "", ...names.map((name) => element("th", "", name)));

export class Specification implements Workspace<Own> {
  readonly name = "specification";
  readonly examples = SPECIFICATIONS;
  readonly form = new Form();
  readonly root: HTMLElement;

  private readonly spec = this.form.editor("spec", { label: "Specification", hasLineNumbers: true });
  private readonly problems = new Problems(this.spec, "Problems in the specification");
  private readonly input = this.form.editor("input", { label: "Input", hasLineNumbers: true, onCaret: () => this.explain(true) });
  private readonly list = element("div", scrolling("sheet token-list", "The tokens"));
  private readonly why = element("div", { ...scrolling("sheet reason", "Why this rule matched"), "aria-live": "polite" });
  private readonly pane: Pane;
  private scan?: Scan;
  private rows: HTMLElement[] = [];

  constructor() {
    const tabs = this.form.tabs("view", "Result", [["tokens", "Tokens"], ["dfa", "DFA"], ["rust", "Rust"], ["c", "C"]]);
    this.pane = new Pane("result", "Result", [tabs], element("div", "token-view", this.list, this.why));
    const hint = element("span", "hint", "Put the caret in a token to see why its rule won.");
    this.root = element("div", "workspace specification",
      card("spec", "Specification", [], this.spec.root, this.problems.root),
      card("input", "Input", [hint], this.input.root),
      this.pane.root);
  }

  job(): Own {
    const { spec, input, view } = this.form.state;
    return { job: "specification", spec, input, view };
  }

  draws() {
    return this.form.state.view === "dfa";
  }

  clear() {
    this.show({ diagnostics: [] });
    this.pane.clear();
  }

  show({ diagnostics, scan, view }: Answers["specification"]) {
    this.scan = scan;
    const { rules = [], tokens = [] } = scan ?? {};
    this.problems.show(diagnostics);
    this.pane.file = this.form.state.view === "c" ? "lex.yy.c" : "scanner.rs";
    this.showViews({ diagnostics, scan, view });
    this.spec.mark("colours", rules.map(({ start, end }, index) => [start, end, hue(index + 1)]));
    const coloured = tokens.filter((token) => this.input.slice(token.start, token.end).trim() || !token.isTrivia && token.start < token.end);
    this.input.mark("colours", coloured.map(({ start, end, rule }): Mark => [start, end, rule ? hue(rule) : "unmatched"]));
    this.input.underline(tokens.flatMap(({ start, end, problem }) =>
      problem ? [{ start, end, severity: "error", message: problem, help: [] }] : []));
    this.rows = view ? [] : tokens.map((token) => this.row(token));
    const table = element("table", "", heading("line", "token", "lexeme", "rule"), ...this.rows);
    const more = element("p", "hint", `Only the first ${tokens.length} tokens are shown.`);
    this.list.replaceChildren(table, ...(scan?.isCut ? [more] : []));
    this.explain(false);
  }

  showViews({ scan, view }: Answers["specification"]) {
    this.pane.show(scan ? view : { excuse: "The specification has errors. Mend them first." });
  }

  private row(token: Token): HTMLElement {
    const { line, column, kind, rule, start, end, isTrivia } = token;
    const name = isTrivia ? "skipped" : element("span", rule ? hue(rule) : "unmatched", kind);
    const row = element("tr", "", cell(`${line}:${column}`), cell(name), cell(this.lexeme(start, end)), cell(String(rule ?? "")));
    row.toggleAttribute("data-trivia", isTrivia);
    row.addEventListener("click", () => this.input.select(start, start, false));
    return row;
  }

  private lexeme(start: number, end: number): string {
    const text = this.input.slice(start, end);
    const shown = JSON.stringify(text.slice(0, LEXEME_LENGTH)).slice(1, -1).replace(/\\(["\\])/g, "$1");
    return (shown.trim() ? shown : shown.replaceAll(" ", "␣")) + (text.length > LEXEME_LENGTH ? "…" : "");
  }

  /** Shows the rules that competed for the token at the caret. */
  private explain(revealsRule: boolean) {
    const { rules = [], tokens = [] } = this.scan ?? {};
    const { offset } = this.input.caret;
    const index = tokens.findLastIndex((token) => token.start <= offset);
    const token: Token | undefined = tokens[index];
    const winner = rules[(token?.rule ?? 0) - 1];
    this.rows.forEach((row, at) => restyle(row, at === index ? "chosen" : ""));
    reveal(this.list, this.rows[index], -Infinity);
    this.input.mark("focus", token ? [[token.start, token.end, "chosen"]] : []);
    this.spec.mark("focus", winner ? [[winner.start, winner.end, "chosen"]] : []);
    if (winner && revealsRule) this.spec.reveal(winner.start);
    if (!token) return this.why.replaceChildren(element("p", "hint", "Type some input above."));

    const rival = ([rule, length]: [number, number]) => element("tr", rule === token.rule ? "chosen" : "",
      cell(String(rule)), cell(this.lexeme(token.start, token.start + length)), cell(element("span", hue(rule), rules[rule - 1].pattern)));
    const rivals = token.matches.length > 0 ? [element("table", "", heading("rule", "matches", "pattern"), ...token.matches.map(rival))] : [];
    this.why.replaceChildren(element("p", "", reason(token)), ...rivals);
  }
}

/** Which of lex's two rules decided: the longest match, or the first. */
function reason({ rule, problem, matches, condition, start, end }: Token): string {
  if (problem) return `Error: ${problem}. Scanning goes on after it.`;
  const length = matches.find(([own]) => own === rule)?.[1];
  if (length === undefined) return `Rule ${rule} matched.`;
  const tied = matches.filter(([other, own]) => other !== rule && own === length).map(([other]) => other);
  const cause = tied.length > 0
    ? tied.length > 1 ? `rules ${tied.join(", ")} match as much, but come later` : `rule ${tied[0]} matches as much, but comes later`
    : matches.length > 1 ? "its match is the longest" : "no other rule matches here";
  const context = length > end - start ? " Its trailing context counts in the length, and is then given back." : "";
  return `Rule ${rule} wins${condition ? ` in the condition ${condition}` : ""}: ${cause}.${context}`;
}
