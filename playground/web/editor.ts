// A CodeMirror editor whose colours, notes and diagnostics come from the libraries, in bytes.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration, type DecorationSet, EditorView, WidgetType, highlightSpecialChars, keymap, lineNumbers, placeholder,
} from "@codemirror/view";
import { element } from "viewer/dom.js";

import type { Diagnostic } from "./jobs";

/** An empty mark is a thin bar, or with a note that text. */
export type Mark = [start: number, end: number, className: string, note?: string];

export interface EditorOptions {
  label: string;
  isOneLine?: boolean;
  hasLineNumbers?: boolean;
  placeholder?: string;
  onCaret?: () => void;
}

/** Marks are set in two layers: those of an answer, and those that follow the caret or a step. */
const LAYERS = { colours: layer(), focus: layer() };

function layer() {
  const set = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, change) => change.effects.find((effect) => effect.is(set))?.value ?? marks.map(change.changes),
    provide: (own) => EditorView.decorations.from(own),
  });
  return { set, field };
}

class Note extends WidgetType {
  constructor(private readonly className: string, private readonly text: string) {
    super();
  }

  eq(other: Note) {
    return other.className === this.className && other.text === this.text;
  }

  toDOM() {
    return element("span", this.className, this.text);
  }
}

/** An editor of one line turns the line ends of what is pasted into nothing. */
const oneLine = EditorState.transactionFilter.of((change) => {
  if (change.newDoc.lines === 1) return change;
  const changes: { from: number; to: number; insert: string }[] = [];
  change.changes.iterChanges((from, to, _, __, text) => changes.push({ from, to, insert: text.toString().replaceAll("\n", "") }));
  return { changes, selection: { anchor: changes[0].from + changes[0].insert.length } };
});

export class Editor {
  readonly root: HTMLElement;
  private readonly view: EditorView;
  private readonly extensions: Extension;
  /** For each byte of the text, and for its end, the position in the editor. */
  private positions?: number[];

  constructor(options: EditorOptions, onChange: (text: string) => void) {
    this.extensions = [
      history(),
      highlightSpecialChars(),
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...searchKeymap]),
      options.isOneLine ? [oneLine, EditorView.lineWrapping] : [],
      options.hasLineNumbers ? lineNumbers() : [],
      options.placeholder ? placeholder(options.placeholder) : [],
      EditorView.contentAttributes.of({ "aria-label": options.label, tabindex: "0" }),
      Object.values(LAYERS).map(({ field }) => field),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) {
          this.positions = undefined;
          onChange(this.text);
        } else if (update.selectionSet) options.onCaret?.();
      }),
    ];
    this.root = element("div", options.isOneLine ? "editor source one-line" : "editor source");
    this.view = new EditorView({ parent: this.root, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** The caret's line from 0, the characters before it in that line, and its offset in bytes. */
  get caret() {
    const { doc, selection: { main: { head } } } = this.view.state;
    const line = doc.lineAt(head);
    const offset = new TextEncoder().encode(doc.sliceString(0, head)).length;
    return { line: line.number - 1, column: [...doc.sliceString(line.from, head)].length, offset };
  }

  /** Shows another document, with no history. */
  load(text: string, caret = 0) {
    this.positions = undefined;
    this.view.setState(EditorState.create({ doc: text, selection: { anchor: caret }, extensions: this.extensions }));
  }

  /** Adds a last line, as if it were typed. */
  append(line: string) {
    const { length } = this.view.state.doc;
    const insert = length > 0 ? `\n${line}` : line;
    this.view.dispatch({ changes: { from: length, insert }, selection: { anchor: length + insert.length }, scrollIntoView: true });
  }

  mark(name: keyof typeof LAYERS, marks: Mark[]) {
    const ranges = marks.map(([start, end, className, note]) => {
      const [from, to] = [this.position(start), this.position(end)];
      if (from < to) return Decoration.mark({ class: className }).range(from, to);
      return Decoration.widget({ widget: new Note(className, note ?? ""), side: 1 }).range(from);
    });
    this.view.dispatch({ effects: LAYERS[name].set.of(Decoration.set(ranges, true)) });
  }

  underline(diagnostics: Pick<Diagnostic, "start" | "end" | "severity" | "message" | "help">[]) {
    const found = diagnostics.map(({ start = 0, end = 0, severity, message, help }) => ({
      from: this.position(start),
      to: this.position(end),
      severity: severity === "note" ? ("info" as const) : severity,
      message: [message, ...help].join("\n"),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, found));
  }

  select(start: number, end: number, takesFocus = true) {
    this.view.dispatch({ selection: { anchor: this.position(end), head: this.position(start) }, scrollIntoView: true });
    if (takesFocus) this.view.focus();
  }

  /** Scrolls the editor alone to a place, unless the user is typing in it. */
  reveal(offset: number) {
    if (this.view.hasFocus) return;
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(this.position(offset));
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight) {
      scrollDOM.scrollTop = (top + bottom - scrollDOM.clientHeight) / 2;
    }
  }

  /** The text between two offsets. */
  slice(start: number, end: number): string {
    return this.view.state.sliceDoc(this.position(start), this.position(end));
  }

  private position(offset: number): number {
    this.positions ??= positionsOf(this.text);
    return this.positions[Math.min(offset, this.positions.length - 1)];
  }
}

function positionsOf(text: string): number[] {
  const positions = [];
  let position = 0;
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    const bytes = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (let byte = 0; byte < bytes; byte++) positions.push(position);
    position += character.length;
  }
  positions.push(position);
  return positions;
}
