//! Seeded random enums, compiled in a crate of their own, against logos and the `regex` crate.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// How many enums are compared with logos, and how many patterns with the `regex` crate.
/// How many enums are tried: `RETRACT_ENUMS`, or 150. Two patterns are tried for every three.
fn enums() -> usize {
    std::env::var("RETRACT_ENUMS").map_or(150, |count| count.parse().unwrap())
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// One of some texts that `§` separates.
    fn pick(&mut self, choices: &'static str) -> &'static str {
        choices.split('§').nth(self.below(choices.split('§').count())).unwrap()
    }

    /// With `groups`, the number of them so far, it may have groups and lazy repetitions.
    fn pattern(&mut self, depth: usize, groups: &mut Option<usize>) -> String {
        let mut part = |random: &mut Self| random.pattern(depth - 1, groups);
        match if depth == 0 { 0 } else { self.below(8) } {
            0 => self.pick(r"a§b§s§é§ab§ §\n§[ab]§[a-z]§[^a]§[^b\n]§.§[aé€]§(?i:s)§\s").to_owned(),
            1..=3 => part(self) + &part(self),
            4 => format!("(?:{}|{})", part(self), part(self)),
            5 | 6 => {
                let (body, first) = (part(self), self.pick("a§b§[^b]§."));
                let lazy = if groups.is_some() { self.pick("§?") } else { "" };
                // Engines differ on rounds that match nothing.
                let first = if regex::Regex::new(&format!("^(?:{body})$")).unwrap().is_match("") {
                    first
                } else {
                    ""
                };
                format!("(?:{first}{body}){}{lazy}", self.pick("*§+§?§{2}§{1,3}"))
            }
            _ => match (part(self), groups) {
                (body, Some(count)) => {
                    format!("(?<g{}>{body})", std::mem::replace(count, *count + 1))
                }
                (body, None) => body,
            },
        }
    }

    fn rule(&mut self, has_priorities: bool) -> (&'static str, String) {
        let (name, pattern) = match self.below(8) {
            0..=2 => ("token", (0..=self.below(3)).map(|_| self.pick("a§b§s§a§b§k§é§ ")).collect()),
            3 => ("regex", self.pick(r"[a-z]+§[a-zA-Z]+§[^ ]+§[a-zé][a-z]*").to_owned()),
            _ => {
                let (first, rest) = (self.pattern(0, &mut None), self.pattern(3, &mut None));
                ("regex", first + &rest + self.pick(r"§§§§§§$§(?m:$)§(?-u:\b)§(?:\n|$)§(?-u:\B)a?"))
            }
        };
        // logos has a tie between `a` and `a$`, where we prefer the second.
        let asserts = pattern.contains('$') || pattern.contains("(?-u");
        let priority = match (has_priorities, asserts) {
            (true, _) => format!(", priority = {}", 2 * self.below(500) + usize::from(asserts)),
            (false, true) => format!(", priority = {}", 2 * self.below(4) + 1),
            (false, false) => String::new(),
        };
        let greedy = if name == "regex" { ", allow_greedy = true" } else { "" };
        (name, format!("{pattern:?}{priority}{greedy}{}", self.pick("§§, ignore(case)")))
    }

    /// An enum for logos.
    fn definition(&mut self) -> String {
        let (has_priorities, mut variants) = (self.below(2) == 0, String::new());
        let mut options = self.pick("§§#[logos(utf8 = false)]").to_owned();
        for index in 0..2 + self.below(7) {
            match self.rule(has_priorities) {
                ("regex", arguments) if self.below(6) == 0 => {
                    // logos reads `ignore(case)` in a `skip`, and then does nothing with it.
                    write!(options, "#[logos(skip({}))]", arguments.replace(", ignore(case)", ""))
                }
                (name, arguments) => write!(variants, "#[{name}({arguments})] V{index}, "),
            }
            .unwrap();
        }
        format!("#[derive(logos::Logos, Debug)] {options} pub enum Token {{ {variants}}}")
    }
}

fn renamed(definition: &str) -> String {
    definition.replace("logos::Logos", "retract_lex::Lex").replace("#[logos(", "#[lex(")
}

fn we_refuse(definition: &str) -> bool {
    let code = retract_generator::derive::expand(definition.parse().unwrap(), |code| {
        code.parse().unwrap()
    });
    code.to_string().contains("compile_error")
}

fn cargo(name: &str, source: &str, command: &str) -> Output {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random-enums");
    fs::create_dir_all(folder.join("src/bin")).unwrap();
    fs::write(folder.join(format!("src/bin/{name}.rs")), source).unwrap();
    let manifest = format!(
        "[workspace]\n[package]\nname = 'random'\nedition = '2024'\n[profile.dev]\ndebug = false\nincremental = false\n\
         [dependencies]\nretract-lex.path = '{ROOT}/scanner/lex'\nlogos = '0.16'\nregex = '1'\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(format!("{ROOT}/Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let arguments = [
        command,
        "--quiet",
        "--offline",
        "--target-dir=target",
        "--message-format=short",
        "--bin",
        name,
    ];
    Command::new(env!("CARGO")).args(arguments).current_dir(folder).output().unwrap()
}

#[test]
#[ignore = "needs cargo, to build a crate"]
fn random_enums_agree_with_logos_and_random_patterns_with_regex() {
    let definitions = (0..enums() as u64).map(|seed| Random(seed).definition());
    let (refused, taken): (Vec<_>, Vec<_>) =
        definitions.partition(|theirs| we_refuse(&renamed(theirs)));
    assert!(
        taken.len() > enums() * 8 / 15 && refused.len() > enums() / 15,
        "{} are taken",
        taken.len()
    );

    // What we refuse for a tie, logos refuses too.
    let lines =
        refused.iter().enumerate().map(|(index, theirs)| format!("mod m{index} {{ {theirs} }}\n"));
    let errors = String::from_utf8(
        cargo("refused", &(String::from_iter(lines) + "fn main() {}"), "check").stderr,
    )
    .unwrap();
    for (line, definition) in (1..).zip(&refused) {
        assert!(
            errors.contains(&format!("refused.rs:{line}:")),
            "only logos takes {definition}\n{errors}"
        );
    }

    let mut checks = String::new();
    for theirs in &taken {
        let modules = format!("mod theirs {{ {theirs} }} mod ours {{ {} }}", renamed(theirs));
        writeln!(
            checks,
            "|| {{ {modules} as_logos::<theirs::Token, ours::Token, _>({theirs:?}) }},"
        )
        .unwrap();
    }
    for seed in 0..enums() as u64 * 2 / 3 {
        let (mut random, mut groups) = (Random(seed), Some(0));
        let parts = [0, 3, 3].map(|depth| random.pattern(depth, &mut groups)).concat();
        // With a lazy repetition anywhere, the preferred match is taken, and not the longest.
        let (pattern, ahead) = (format!("(?<all>{parts})x??"), random.pick(r"§§§a§ab§aa§b+§\s*é"));
        let (ours, theirs) = match (ahead, random.pick(r"§§$§(?m:$)§(?-u:\b)")) {
            ("", end) => (format!("{pattern}{end}"), format!("^(?<lexeme>{pattern}){end}")),
            _ => (format!("{pattern}(?={ahead})"), format!("^(?<lexeme>{pattern})(?:{ahead})")),
        };
        let names = Vec::from_iter((0..groups.unwrap()).map(|index| format!("g{index}")));
        let values =
            String::from_iter(names.iter().map(|name| format!("Option::<&str>::from({name}), ")));
        let definition = format!(
            "#[derive(retract_lex::Lex)] pub enum Token<'s> {{ #[regex({ours:?}, |_, {}| vec![{values}])] V(Vec<Option<&'s str>>) }}",
            names.join(", ")
        );
        if !we_refuse(&definition) {
            let first = "|text| Token::lexer(text).spanned().next().and_then(|(token, span)| token.ok().map(|Token::V(groups)| (span.end, groups)))";
            writeln!(checks, "|| {{ {definition} as_regex({theirs:?}, {names:?}, {first}) }},")
                .unwrap();
        }
    }
    let program = format!("{}\nconst CHECKS: &[fn()] = &[{checks}];", include_str!("program.rs"));
    let output = cargo("taken", &program, "run");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let count: usize = String::from_utf8(output.stdout).unwrap().trim().parse().unwrap();
    assert!(count > taken.len() + enums() * 3 / 5, "only {count} lexers ran");
    println!(
        "{} enums agree with logos, {} are refused by both, {} patterns agree with regex",
        taken.len(),
        refused.len(),
        count - taken.len()
    );
}
