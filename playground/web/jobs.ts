// The jobs that the WebAssembly module does, and its answers. Offsets count bytes of UTF-8.

import type { Data, Drawing, Span } from "viewer/data.js";

/** As `--message-format json` prints it. */
export interface Diagnostic {
  severity: "error" | "warning" | "note";
  message: string;
  help: string[];
  file?: string;
  line?: number;
  column?: number;
  start?: number;
  end?: number;
  label?: string;
  related: { file: string; line: number; label: string }[];
}

/** What a pane shows. A text may have, for each line, the span of the source that it stands for. */
export interface View {
  drawing?: Drawing;
  html?: string;
  text?: string;
  spans?: (Span | null)[];
  excuse?: string;
}

/** The labels of the states before a word, and after each of its characters. */
export type Path = string[][] | null;

export interface Word {
  isAccepted: boolean;
  /** By the name of each automaton's view. */
  paths: Record<string, Path> | null;
}

export interface Token {
  kind: string;
  isTrivia: boolean;
  rule: number | null;
  start: number;
  end: number;
  line: number;
  column: number;
  problem: string | null;
  condition: string | null;
  /** Each rule that matches here, and its greatest length. */
  matches: [rule: number, length: number][];
}

export interface Scan {
  rules: { pattern: string; start: number; end: number }[];
  tokens: Token[];
  isCut: boolean;
}

export interface Comparison {
  diagnostics: Diagnostic[];
  /** The shortest word on which the two differ. It is null if there is none, and missing after an error. */
  difference?: { word: string; firstAccepts: boolean } | null;
  view?: View;
  paths?: Path[];
}

export interface Program {
  source: string;
  dialect: string;
}

export type Job =
  | { job: "expression"; regex: string; notation: string; alphabet: string; views: string[]; words: string[];
      rival: { text: string; file: string; isDrawn: boolean } | null }
  | { job: "specification"; spec: string; input: string; view: string }
  | { job: "scanner"; text: string; extension: string; keywords: string; halfSize: number }
  | { job: "pascal"; program: Program; view: string; routine: string }
  | { job: "run"; program: Program; input: string };

export interface Answers {
  expression: { diagnostics: Diagnostic[]; views?: View[]; words?: Word[]; comparison?: Comparison | null };
  specification: { diagnostics: Diagnostic[]; scan?: Scan; view?: View | null };
  scanner: Data;
  pascal: {
    diagnostics: Diagnostic[];
    colours: [start: number, end: number, className: string][];
    view: (View & { routines?: string[] }) | null;
  };
  run: { status?: number; fault?: Diagnostic; excuse?: string };
}

/** From the worker to the page. After a crash the worker is of no more use. */
export type Reply = { answer: string } | { refusal: string } | { crash: string } | { output: string };
