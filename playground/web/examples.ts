// What each workspace's menu offers. The first of each is what it opens on.

import calculator from "../../examples/calc/src/calc.l";
import average from "../../samples/average.pas";
import attempt from "../../samples/exercise/attempt.l";
import freed from "../../samples/freed.pas";
import gcd from "../../samples/gcd.pas";
import json from "../../samples/port/lexer.l";
import primes from "../../samples/primes.pas";
import slips from "../../samples/slips.pas";
import context from "../examples/context.l";
import dice from "../examples/dice.pas";
import mistakes from "../examples/mistakes.l";
import sort from "../examples/sort.pas";
import tokens from "../examples/tokens.l";
import type { State } from "./form";

export const EXPRESSIONS: Record<string, State> = {
  "Words that end in abb": { regex: "(a|b)*abb", words: "aabb\nabab\nbabb", other: "a*b*abb" },
  "Two ways to say the same": { regex: "(a|b)*", words: "abba\n", other: "(a*b*)*" },
  "Multiples of three, in binary": { regex: "(0|1(01*0)*1)*", words: "1001\n110\n111" },
  "Unsigned numbers": { regex: "[0-9]+(\\.[0-9]+)?(E[+-]?[0-9]+)?", words: "6.02E+23\n42\n3." },
  "A DFA that doubles with each symbol": { regex: "(a|b)*a(a|b)(a|b)", words: "babb\nabab" },
  "A student's automaton, as a table": {
    regex: "(b + ab*a)*",
    notation: "course",
    words: "abba\nab",
    minimal: "rival-picture",
    file: "answer.txt",
    automaton: "         a     b\n->*even  odd   even\n   odd   even  even\n",
  },
  "A complement, in course notation": { regex: "~(Σ*aaΣ*)", notation: "course", alphabet: "ab", words: "abab\nbaab" },
};

export const SPECIFICATIONS: Record<string, State> = {
  "A small language": { spec: tokens, input: "if iffy <= 6.02E+23 then\n  x1 := 10 { a comment }\nelse x1 := 2E\n" },
  "Rules that never match": { spec: mistakes, input: "while bits 1 ? 10\n" },
  "Trailing context": { spec: context, input: "DO10I=1,5\nDO10I=1.5\n" },
  "A calculator, with actions in Rust": { spec: calculator, input: "let r = 2.5; /* a /* nested */ comment */\n3.14 * r * r\n" },
  "JSON, with actions in C": { spec: json, input: '{"name": "pi", "value": 3.14e0, "exact": false}\n' },
  "The textbook's tokens, with a mistake": { spec: attempt, input: "if x <= 2. then y\n" },
};

export const SCANS: Record<string, State> = {
  "Relations and numbers": { lang: "textbook", text: "if count <= 6.02E+23 then\n  thenext <> 10E" },
  "Pascal: a range, and lookahead": { lang: "pas", text: "for i := 1 to 9 do\n  a[1..i] := 2.5e3" },
  "Pascal: errors and recovery": { lang: "pas", text: "x := 3 ? y;\ns := 'no end\nz := 1" },
  "Fortran: a loop, or an assignment?": { lang: "f", text: "      DO 7 K = 1.3\n      DO 7 K = 1,3" },
  "Fortran: a continued statement": { lang: "f", text: "      TO\n     1TAL = TOTAL +\n     2  1.5E3" },
  "The four arrays beside the table": { lang: "textbook", text: "then x1 <> 25", left: "table", right: "compressed" },
  "A lexeme that outgrows its half": { lang: "textbook", text: "if temperature > 1", half: "4", right: "none" },
};

export const PROGRAMS: Record<string, State> = {
  "Insertion sort": { source: sort, input: "31 4 15 9 26\n5 35 8 97" },
  "Greatest common divisor": { source: gcd },
  "Primes": { source: primes },
  "Dice": { source: dice, input: "6000" },
  "A beginner's slips": { source: slips },
  "A run-time error": { source: average },
  "An object that was freed": { source: freed },
};
