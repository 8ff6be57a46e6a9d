//! Seeded random specifications, whose actions are the macros of `random.h`.
//!
//! `RETRACT_C_SEEDS=100..500` tries others.

use std::ops::Range;

use fastrand::Rng;

use crate::support::{Folder, SANITIZED, STRICT};

/// See `random.h`.
const WAYS: &str = "b 1, b 2, b 3, b 5, b 16, b 17, b 100, b 16384, r 1, r 7, s 0, m 0";

/// flex fails on long tokens and on `unput` unless its buffer is large.
const ROOMY: &str = "b 1000000";

const TEXTS_PER_SPECIFICATION: usize = 4;

const WORDS: [&str; 8] =
    ["ab", "abc", "bad", "cab", "dd", "abcdabcd", "abcdabcda", "aaaaaaaaaaaaaab"];

#[test]
#[ignore = "needs flex, gcc and clang"]
fn scanners_print_what_those_of_flex_print() {
    for seed in seeds(0..16) {
        let (folder, mut maker) = (folder(), Maker::new(seed, false));
        let text = maker.specification();
        folder.build_with_flex("reference", &text);
        compare(&folder, &mut maker, &text, seed);
    }
}

/// flex is no reference where a head and its trailing context overlap. `%option reject` gives a
/// scanner that has no direct code and remembers no scan.
#[test]
#[ignore = "needs gcc and clang"]
fn remembered_scans_change_no_token() {
    for seed in seeds(0..6) {
        let (folder, mut maker) = (folder(), Maker::new(seed, true));
        let text = maker.specification();
        folder.build("reference", &format!("%option reject\n{text}"), "cc");
        compare(&folder, &mut maker, &text, seed);
    }
}

fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(range) = std::env::var("RETRACT_C_SEEDS") else { return default };
    let (first, end) = range.split_once("..").expect("a range such as 100..500");
    first.parse().unwrap()..end.parse().unwrap()
}

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("random.h", include_str!("random.h"));
    folder
}

fn compare(folder: &Folder, maker: &mut Maker, text: &str, seed: u64) {
    let compiler =
        ["gcc -std=c99", "g++", "gcc -std=c99 -DYY_NO_SIMD", "gcc -O1"][seed as usize % 4];
    folder.build("ours", text, &format!("{compiler} {STRICT} {SANITIZED}"));
    let language = ["-x c++", "-std=c99"][seed as usize % 2];
    folder.succeed(&format!("clang {language} {STRICT} -fsyntax-only ours.c"));
    for _ in 0..TEXTS_PER_SPECIFICATION {
        let input = maker.input();
        let expected = folder.output(&format!("./reference {ROOMY}"), &input);
        let all = folder.output(&format!("./ours {}", WAYS.replace(',', "")), &input);
        let outputs = Vec::from_iter(all.split_inclusive("====\n"));
        assert_eq!(outputs.len(), WAYS.split(", ").count());
        for (way, output) in WAYS.split(", ").zip(outputs) {
            let lines = output.lines().zip(expected.lines());
            let difference = (1..).zip(lines).find(|(_, (ours, theirs))| ours != theirs);
            assert_eq!(difference, None, "seed {seed}, way {way}");
        }
    }
}

struct Maker {
    rng: Rng,
    /// Whether to favour rules that look far ahead, with any trailing context.
    looks_far: bool,
    rejects: bool,
    is_array: bool,
}

impl Maker {
    fn new(seed: u64, looks_far: bool) -> Self {
        let mut rng = Rng::with_seed(seed);
        Self { rejects: !looks_far && rng.u8(..3) == 0, is_array: rng.u8(..5) == 0, looks_far, rng }
    }

    fn specification(&mut self) -> String {
        let mut text = "%option noyywrap stack\n%s IN\n%x EX\n".to_owned();
        text += self.sometimes(2, "%option yylineno\n");
        text += self.sometimes(6, "%option caseless\n");
        text += self.sometimes(3, "%option reentrant\n%top{\n#define REENTRANT\n}\n");
        text +=
            self.sometimes(5, "%{\n#define YY_USER_ACTION printf(\"act %d\\n\", yy_act);\n%}\n");
        text += if self.is_array { "%array\n%top{\n#define YYLMAX 100000\n}\n" } else { "" };
        text += "%{\n#include \"random.h\"\n%}\n%%\n";
        let mut patterns = Vec::new();
        if !self.looks_far && self.rng.bool() {
            patterns.extend(WORDS.into_iter().filter(|_| self.rng.bool()).map(str::to_owned));
            patterns.push(self.pick(&["[a-d]+", "<*>[a-d]+", "[a-c][a-d]*"]).to_owned());
        }
        // Its 1,024 states make the automaton too large to be all code.
        if self.rng.u8(..5) == 0 {
            patterns.push("a[ab]*a[ab]{9}".to_owned());
        }
        for _ in 0..self.rng.usize(3..12) {
            let pattern = self.pattern();
            patterns.insert(self.rng.usize(..=patterns.len()), pattern);
        }
        for (number, pattern) in (1..).zip(patterns) {
            text += &format!("{pattern}  {}\n", self.action(number));
        }
        text + "<*><<EOF>>  { AT_END }\n%%\n#define IN_LAST_SECTION\n#include \"random.h\"\n"
    }

    fn pattern(&mut self) -> String {
        let prefix = self.pick(&["", "", "", "", "", "<*>", "<*>", "<EX>", "<IN>", "^", "<*>^"]);
        // With trailing context, flex loses what `yymore` has put in an array.
        let first = if self.is_array && !self.rejects && !self.looks_far { 4 } else { 0 };
        let body = match self.rng.u8(first..12) {
            0..4 if self.looks_far => format!("{}/{}", self.sequence(1), self.sequence(1)),
            4..7 if self.looks_far => {
                format!("{}({})*{}", self.atom(), self.sequence(0), self.atom())
            }
            0 => format!("{}$", self.sequence(1)),
            1 => format!("{}/{}{}", self.sequence(1), self.atom(), self.sometimes(2, "b")),
            2 => format!("{}/{}", self.atom(), self.sequence(1)),
            3 => format!(
                "{}[ab]*/c+{}",
                self.pick(&["a", "b", "[ab]"]),
                self.pick(&["d", "d*", " "])
            ),
            _ => self.sequence(2),
        };
        format!("{prefix}{body}")
    }

    /// It never matches the empty string, with which a head would make no progress.
    fn sequence(&mut self, depth: u8) -> String {
        let mut text = format!("{}{}", self.atom(), self.sometimes(3, "+"));
        for _ in 0..self.rng.u8(..3) {
            text += &match depth > 0 && self.rng.u8(..3) == 0 {
                true => format!("({}|{})", self.sequence(depth - 1), self.sequence(depth - 1)),
                false => self.atom().to_owned(),
            };
            text += self.pick(&["", "", "", "*", "+", "?"]);
        }
        text
    }

    fn atom(&mut self) -> &'static str {
        let sets =
            ["[ab]", "[a-d]", "[^a]", "[^d\\n]", ".", "[ \\n]", "\\n", "\\0", "[\\x80-\\xff]"];
        if self.rng.bool() { self.pick(&["a", "a", "b", "c", "d"]) } else { self.pick(&sets) }
    }

    fn action(&mut self, number: usize) -> String {
        let more = match self.rng.u8(..20) {
            0 | 1 => return ";".to_owned(),
            2..5 => return format!("return {number};"),
            5..9 if self.rejects => "if (roll(3)) REJECT;",
            // flex's `yyless` forgets what `yymore` has put in an array.
            9 if self.is_array && self.rejects => "LESS",
            10 if self.is_array && !self.rejects => "yymore();",
            9 if !self.is_array => "LESS",
            10 if !self.is_array => "yymore();",
            11 if !self.is_array => "LESS yymore();",
            12 if !self.is_array => "CHANGE LESS",
            13 => "UNPUT",
            14 => "INPUT",
            15 => "INCLUDE",
            16 => "BEGIN(roll(3));",
            17 => "yy_push_state(EX LAST); if (roll(2)) yy_pop_state(ONLY);",
            18 => "yy_set_bol(roll(2)); return 99;",
            _ => "",
        };
        format!("{{ SHOW({number}); {more} }}")
    }

    fn input(&mut self) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..self.rng.usize(..120) {
            let piece = match self.rng.u8(..5) {
                0 => format!(" {} ", self.pick(&WORDS)).into_bytes(),
                _ => (0..self.rng.u8(1..4))
                    .map(|_| b"aaabbbccddA  \n\n\0\xE9"[self.rng.usize(..17)])
                    .collect(),
            };
            let is_long = self.rng.u8(..if self.looks_far { 8 } else { 30 }) == 0;
            input.extend(piece.repeat(if is_long { self.rng.usize(20..150) } else { 1 }));
        }
        input
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn sometimes(&mut self, one_in: u8, text: &'static str) -> &'static str {
        if self.rng.u8(..one_in) == 0 { text } else { "" }
    }
}
