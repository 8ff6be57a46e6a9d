//! Reads the skeleton, for `c::generate`. It is C, but for three things:
//!
//! - `#include "file"` is replaced by that file of the skeleton.
//! - `#if` and `#elif` on `OPTION(name)` are decided here. They may have `!`, `&&` and `||`.
//! - A line `INSERT(name)` stands for a part that is generated.

macro_rules! skeleton {
    ($($file:literal)*) => { &[$(($file, include_str!(concat!("skeleton/", $file)))),*] };
}

const FILES: &[(&str, &str)] = skeleton!(
    "accessors.c" "accessors.h" "blocks.h" "buffers.c" "conditions.c" "defaults.h" "header.h"
    "input.c" "interface.h" "keywords.h" "legacy.h" "lifetime.c" "macros.h" "match.c" "memory.c" "pushback.c"
    "scanner.c" "state.h" "step.c" "table.c" "text.c" "trailing.c" "trails.c" "yylex.c"
);

/// An `#if` that is not yet closed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    /// It is for the C compiler.
    Kept,
    /// No branch has been true so far.
    Seeking,
    /// This branch is the true one.
    Taken,
    /// An earlier branch was.
    Past,
}

/// The lines of a file that hold under the options.
pub(super) fn lines(file: &str, option: &dyn Fn(&str) -> bool) -> Vec<&'static str> {
    let (_, text) = FILES.iter().find(|(name, _)| *name == file).expect("a file of the skeleton");
    let (mut kept, mut open) = (Vec::new(), Vec::new());
    for line in text.lines() {
        let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
        let branch =
            || if word == "#else" || holds(rest, option) { Open::Taken } else { Open::Seeking };
        match (word, open.last_mut()) {
            ("#if", _) if rest.contains("OPTION(") => open.push(branch()),
            ("#elif" | "#else", Some(last @ Open::Seeking)) => *last = branch(),
            ("#elif" | "#else", Some(last @ (Open::Taken | Open::Past))) => *last = Open::Past,
            ("#endif", Some(last)) if *last != Open::Kept => _ = open.pop(),
            _ => {
                match word {
                    "#if" | "#ifdef" | "#ifndef" => open.push(Open::Kept),
                    "#endif" => _ = open.pop(),
                    _ => {}
                }
                if !open.iter().all(|open| matches!(open, Open::Kept | Open::Taken)) {
                    continue;
                }
                match line.strip_prefix("#include \"") {
                    Some(name) => kept.extend(lines(name.trim_end_matches('"'), option)),
                    None => kept.push(line),
                }
            }
        }
    }
    kept.push("");
    kept
}

/// The name in a line `INSERT(name)`.
pub(super) fn insertion(line: &str) -> Option<&str> {
    line.strip_prefix("INSERT(")?.strip_suffix(')')
}

fn holds(condition: &str, option: &dyn Fn(&str) -> bool) -> bool {
    let term = |term: &str| {
        let name = term.trim_start_matches('!').trim_start_matches("OPTION(");
        option(name.trim_end_matches(')')) != term.starts_with('!')
    };
    condition.split(" || ").any(|all| all.split(" && ").all(term))
}
