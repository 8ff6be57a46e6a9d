//! How each command's time grows with its input, and how quickly the generator works or refuses:
//! `cargo bench -p retract-benches --bench scaling [-- WORD]`, where a word picks rows.
//!
//! Each figure is the best time of a whole process, with its output thrown away.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use retract_benches::{Result, best_times, build_command};

const ROUNDS: usize = 5;
const PATIENCE: Duration = Duration::from_secs(2);

/// A command with `FILE` in it, what the file holds, its name, its text at a size, and the lesser size.
type Row = (&'static str, &'static str, &'static str, fn(usize) -> String, usize);

#[rustfmt::skip]
const ROWS: &[Row] = &[
    ("lex FILE", "procedures", "in.pas", procedures, 10_000),
    ("lex --format json FILE", "procedures", "in.pas", procedures, 10_000),
    ("lex --format count FILE", "one comment", "in.pas", |n| format!("{{{}}}", "x".repeat(n)), 10_000_000),
    ("lex --max-errors 0 FILE", "one line of errors", "in.pas", |n| "x ? ".repeat(n), 5_000),
    ("lex --format count FILE", "statements", "in.f", |n| "   10 IF (A.GT.B) X = F(1.5)\n".repeat(n), 100_000),
    ("lex --format count FILE", "one statement", "in.f", |n| format!("      K=1\n{}", "     1+F(2,'A')\n".repeat(n)), 50_000),
    ("lex --format count FILE", "nested brackets", "in.f90", |n| format!("x={}{}", "[f(".repeat(n), ")]".repeat(n)), 100_000),
    ("lex --format count --spec ahead.l FILE", "a run of `a`", "in", |n| "a".repeat(n), 1_000_000),
    ("lex --format count --spec ahead.l FILE", "one token", "in", |n| "a".repeat(n) + "b", 3_000_000),
    ("generate FILE", "keywords", "in.l", keywords, 1_000),
    ("verify --spec FILE --spec FILE", "keywords", "in.l", keywords, 1_000),
    ("explain --format json --spec FILE", "keywords", "in.l", keywords, 100),
    ("draw --spec FILE", "keywords", "in.l", keywords, 20),
    ("trace --max-bytes 100000 FILE", "procedures", "in.pas", procedures, 30),
    ("parse FILE", "procedures", "in.pas", procedures, 5_000),
    ("check FILE", "procedures", "in.pas", procedures, 5_000),
    ("check --max-errors 0 FILE", "mistakes", "in.pas", |n| format!("begin\n{}end.", "x := y;\n".repeat(n)), 2_000),
    ("check FILE", "overloaded calls", "in.pas", overloaded_calls, 1_000),
    ("check FILE", "one line of names", "in.pas", |n| format!("var {}x: byte; begin end.", String::from_iter((0..n).map(|at| format!("v{at},")))), 20_000),
    ("ir FILE", "procedures", "in.pas", procedures, 5_000),
    ("ir --blocks FILE", "definitions", "in.pas", |n| format!("var x, y: int64; begin\n{}write(x) end.", "if y = 0 then x := 1;\n".repeat(n)), 5_000),
    ("ir --blocks FILE", "loops in a loop", "in.pas", loops_in_a_loop, 2_000),
    ("run FILE", "procedures", "in.pas", procedures, 5_000),
];

fn main() -> Result<()> {
    let word = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let is_wanted = |command: &str| word.as_ref().is_none_or(|word| command.contains(word));
    let folder = tempfile::tempdir()?;
    let bench = Bench { retract: build_command()?, folder: folder.path() };
    bench.write("ahead.l", "%%\na return A;\na*b return B;\n")?;
    println!("{:<40} {:<19} {:>10} {:>8} {:>8} {:>6}", "", "", "bytes", "ms", "10 ×: ms", "ratio");
    for &(arguments, what, name, text, size) in ROWS.iter().filter(|row| is_wanted(row.0)) {
        let larger = format!("large-{name}");
        bench.write(name, &text(size))?;
        bench.write(&larger, &text(10 * size))?;
        let jobs = [name, &larger].map(|name| bench.retract(&arguments.replace("FILE", name)));
        let [small, large] = time(jobs, &[0, 1]);
        let (bytes, ratio) = (text(size).len(), large.div_duration_f64(small));
        let [small, large] = [small, large].map(|time| time.as_millis());
        println!("{arguments:<40} {what:<19} {bytes:>10} {small:>8} {large:>8} {ratio:>6.1}");
    }
    if is_wanted("generate") { bench.generator() } else { Ok(()) }
}

struct Bench<'f> {
    retract: PathBuf,
    folder: &'f Path,
}

impl Bench<'_> {
    fn generator(&self) -> Result<()> {
        self.write("keywords.l", &keywords(1_000))?;
        self.write("unicode.l", "%option unicode\n%%\n\\p{XID_Start}\\p{XID_Continue}* ;\n")?;
        let mut flex = Command::new("flex");
        flex.args(["--stdout", "keywords.l"]).current_dir(self.folder);
        let ours = ["keywords", "unicode"].map(|name| self.retract(&format!("generate {name}.l")));
        let ([keywords, unicode], [flex]) = (time(ours, &[0]), time([flex], &[0]));
        println!("\n1,000 keywords: {keywords:.0?}, and {flex:.0?} in flex");
        println!("Unicode identifiers: {unicode:.0?}");
        for (what, pattern) in [
            ("(a|b)*a(a|b){24}", None),
            ("a{1000}{1000}{1000}", None),
            (
                "100,000 parentheses",
                Some(format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000))),
            ),
        ] {
            self.write("large.l", &format!("%%\n{} ;\n", pattern.as_deref().unwrap_or(what)))?;
            let [time] = time([self.retract("generate large.l")], &[2]);
            println!("{what}: refused in {time:.0?}");
        }
        Ok(())
    }

    fn write(&self, name: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.folder.join(name), text)?)
    }

    fn retract(&self, arguments: &str) -> Command {
        let mut command = Command::new(&self.retract);
        command.args(arguments.split(' ')).current_dir(self.folder);
        command
    }
}

/// The best time of each command, which must end with one of the `expected` statuses.
fn time<const N: usize>(mut commands: [Command; N], expected: &[i32]) -> [Duration; N] {
    let times = best_times(N, ROUNDS, PATIENCE, |job| {
        let command = commands[job].stdout(Stdio::null()).stderr(Stdio::null());
        let status = command.status().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        assert!(
            status.code().is_some_and(|code| expected.contains(&code)),
            "{command:?}: {status}"
        );
    });
    std::array::from_fn(|job| times[job])
}

/// One routine in which every variable is live everywhere, and every definition reaches every block.
fn loops_in_a_loop(count: usize) -> String {
    let names = String::from_iter((0..count).map(|n| format!("v{n}, ")));
    let loops = String::from_iter((0..count).map(|n| format!("while v{n} < 3 do Inc(v{n});\n")));
    format!("var {names}x: int64; begin repeat\n{loops}until x = 0 end.")
}

/// A Pascal program with as many overloads as there may be, and so many calls of them.
fn overloaded_calls(count: usize) -> String {
    let declare = |at| format!("type t{at} = (e{at}); procedure p(a: t{at}); begin end;\n");
    let calls: String = (0..count).map(|at| format!("p(e{});\n", at % 500)).collect();
    format!("{}begin\n{calls}end.", String::from_iter((0..500).map(declare)))
}

/// A Pascal program that declares and calls so many procedures.
fn procedures(count: usize) -> String {
    let declare = |n| {
        format!(
            "procedure p{n}(var x: integer);\nvar i: integer;\n\
             begin for i := 1 to 9 do if odd(i) then x := (x + i) mod 1000 {{ step }} end;\n"
        )
    };
    let declarations: String = (0..count).map(declare).collect();
    let calls: String = (0..count).map(|n| format!("p{n}(x);\n")).collect();
    format!(
        "program p(output);\nvar x: integer;\n{declarations}begin x := 0;\n{calls}writeln(x) end.\n"
    )
}

/// A specification with so many keywords of seven letters, and identifiers.
fn keywords(count: usize) -> String {
    let rule = |n: u64| {
        let digits = n.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let letter = |place| char::from(b'a' + (digits / 26_u64.pow(place) % 26) as u8);
        format!("{} return K{n};\n", (3..10).map(letter).collect::<String>())
    };
    format!("%%\n{}[a-z]+ return NAME;\n.|\\n ;\n", (0..count as u64).map(rule).collect::<String>())
}
