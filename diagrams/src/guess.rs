//! Tells the language of an include file, whose extension does not: `.inc` and `.h` are used for
//! Pascal, Fortran, C and much else. Each line that only one language would have is a vote.

/// The extensions that several languages share, or that leave Fortran's source form open.
pub const SHARED_EXTENSIONS: &[&str] = &["inc", "h", "fh"];

/// With a lead of so many votes, the rest of the text is not read.
const DECISIVE_LEAD: u32 = 8;

/// The extension that a whole source file would have, if it were in the same language and form as
/// this include file: `pas`, `f` or `f90`. `None` if it is in another language.
///
/// `head` is the start of the text. Only if that leaves doubt is `neighbours` called, for the
/// commonest extension among the source files near by, in lower case.
///
/// ```
/// use retract_diagrams::likely_extension;
///
/// assert_eq!(likely_extension("inc", b"      PARAMETER (N=3)", || None), Some("f"));
/// assert_eq!(likely_extension("h", b"typedef int size;", || None), None);
/// assert_eq!(likely_extension("h", b"#define N 3", || Some("f90".to_owned())), Some("f90"));
/// ```
pub fn likely_extension(
    extension: &str,
    head: &[u8],
    neighbours: impl FnOnce() -> Option<String>,
) -> Option<&'static str> {
    let head = head.strip_prefix("\u{feff}".as_bytes()).unwrap_or(head);
    if extension == "inc" && matches!(head.trim_ascii_start(), [] | [b'{', ..] | [b'(', b'*', ..]) {
        return Some("pas");
    }
    // Pascal has no use for C's preprocessor, and only in a `.inc` is `n = 3;` likelier Pascal than C.
    let starts_as_c = matches!(head.trim_ascii_start(), [b'#', b'a'..=b'z', ..] | [b'/', b'*', ..]);
    let favours_pascal = extension == "inc" && !starts_as_c;
    let votes = Votes::of(head, favours_pascal);
    let form = match votes.fixed.cmp(&votes.free) {
        std::cmp::Ordering::Greater => Some("f"),
        std::cmp::Ordering::Less => Some("f90"),
        std::cmp::Ordering::Equal => None,
    };
    let winner = if extension == "fh" { Some(Vote::Fortran) } else { votes.winner() };
    match (winner, form) {
        (Some(Vote::Pascal), _) => return (!starts_as_c).then_some("pas"),
        (Some(Vote::Other), _) => return None,
        (Some(Vote::Fortran), Some(_)) => return form,
        _ => {}
    }
    let near = neighbours().unwrap_or_default();
    let near_form = crate::fortran::ENTRY
        .extensions
        .contains(&&*near)
        .then(|| if matches!(&*near, "f" | "for" | "ftn" | "f77" | "fpp") { "f" } else { "f90" });
    if winner.is_some() || near_form.is_some() {
        return form.or(near_form).or(Some("f"));
    }
    let is_near_pascal = crate::pascal::ENTRY.extensions.contains(&&*near);
    (favours_pascal && (near.is_empty() || is_near_pascal)).then_some("pas")
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Vote {
    Pascal,
    Fortran,
    /// C, assembly, a makefile, a shell script or PHP.
    Other,
}

#[derive(Default)]
struct Votes {
    languages: [u32; 3],
    /// For Fortran's two source forms.
    fixed: u32,
    free: u32,
}

impl Votes {
    fn of(text: &[u8], favours_pascal: bool) -> Self {
        let mut votes = Self::default();
        let mut closer: Option<&[u8]> = None;
        let mut is_joined = false;
        let has = |line: &[u8], part: &[u8]| line.windows(part.len()).any(|at| at == part);
        for line in text.split(|&byte| matches!(byte, b'\n' | b'\r')).map(<[u8]>::trim_ascii_end) {
            let code = line.trim_ascii_start();
            if code.is_empty() || std::mem::replace(&mut is_joined, code.ends_with(b"\\")) {
                continue;
            }
            if let Some(end) = closer {
                closer = closer.filter(|_| !has(code, end));
                continue;
            }
            closer = match code {
                [b'/', b'*', ..] => Some(&b"*/"[..]),
                [b'(', b'*', ..] => Some(&b"*)"[..]),
                [b'{', ..] if votes.languages[Vote::Other as usize] == 0 => Some(&b"}"[..]),
                _ => None,
            }
            .filter(|end| !has(code, end));
            let vote = vote(line, code, favours_pascal);
            if let Some(vote) = vote {
                votes.languages[vote as usize] += 1;
            }
            if matches!(vote, None | Some(Vote::Fortran)) {
                votes.note_form(line, code, vote.is_some());
            }
            let [pascal, fortran, other] = votes.languages;
            let knows_form = votes.fixed.abs_diff(votes.free) >= DECISIVE_LEAD;
            if pascal.abs_diff(other) >= fortran + DECISIVE_LEAD
                || knows_form && fortran >= pascal + other + DECISIVE_LEAD
            {
                break;
            }
        }
        votes
    }

    fn note_form(&mut self, line: &[u8], code: &[u8], is_fortran: bool) {
        let indent = line.len() - code.len();
        if is_fixed_comment(line) || is_continuation(line) {
            self.fixed += 1;
        } else if code[0] != b'!' && code[0] != b'#' && line[0] != b'\t' {
            // An `&` in column 73 or later is how a file is written to suit both forms.
            let is_continued = code.ends_with(b"&") && line.len() < 73;
            let is_statement =
                is_fortran || code.contains(&b'=') && !matches!(line[0], b'C' | b'c');
            let is_early = indent < 5 && is_statement && code[0].is_ascii_alphabetic();
            self.free += u32::from(is_continued || is_early);
        }
    }

    /// The language with more votes than both others together.
    fn winner(&self) -> Option<Vote> {
        let total: u32 = self.languages.iter().sum();
        let all = [Vote::Pascal, Vote::Fortran, Vote::Other];
        all.into_iter().find(|&vote| 2 * self.languages[vote as usize] > total)
    }
}

/// `code` is the line without its indentation.
fn vote(line: &[u8], code: &[u8], favours_pascal: bool) -> Option<Vote> {
    if is_fixed_comment(line) || is_continuation(line) || code[0] == b'!' {
        return Some(Vote::Fortran);
    }
    let code = &code[..code.len().min(200)].to_ascii_lowercase();
    let code = &*String::from_utf8_lossy(code);
    let starts = |starts: &[&str]| starts.iter().any(|start| code.starts_with(start));
    if starts(&["{$", "(*"]) {
        return Some(Vote::Pascal);
    }
    if starts(&[
        "#include <std",
        "#include <sys/",
        "#pragma",
        "#ifdef __cplusplus",
        "};",
        "<?",
        "%",
        ";",
        "$(",
    ]) {
        return Some(Vote::Other);
    }
    let is_make =
        code == "#" || code.starts_with("# ") || code.ends_with(" \\") && code.contains('=');
    if is_make && favours_pascal {
        return Some(Vote::Other);
    }
    let cut = ["//", "/*", " {", " (*", " !"].iter().filter_map(|mark| code.find(mark)).min();
    let code = code[..cut.unwrap_or(code.len())].trim_end();
    let (word, rest) =
        code.split_at(code.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(code.len()));
    let (is_closed, after) = (code.ends_with(';'), rest.trim_start());
    let is_named = after.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '*'));
    Some(match word {
        "" if starts(&[".text", ".globl", ".macro", ".section"]) => Vote::Other,
        "" => return None,
        "begin" | "const" | "var" | "type" | "uses" | "implementation" | "resourcestring"
            if rest.is_empty() =>
        {
            Vote::Pascal
        }
        _ if code.contains(" :: ") => Vote::Fortran,
        "typedef" | "extern" | "static" | "void" | "struct" | "unsigned" | "int" | "char"
        | "template" | "namespace" | "enum" | "float" | "long" | "ifeq" | "ifneq" | "ifdef"
        | "ifndef"
            if is_named && !code.contains("::") =>
        {
            Vote::Other
        }
        "double" if is_closed => Vote::Other,
        "procedure" | "function" | "end" | "uses" if is_closed => Vote::Pascal,
        "return" | "break" | "continue" | "default" if is_closed => Vote::Other,
        _ if is_closed && (code.contains(":=") || after.starts_with(": ")) => Vote::Pascal,
        _ if is_closed && after.starts_with('=') && favours_pascal => Vote::Pascal,
        _ if is_closed && !favours_pascal => Vote::Other,
        _ if is_closed || code.contains(":=") => return None,
        _ if after.starts_with("equ ") || after.starts_with("+=") => Vote::Other,
        "integer" | "real" | "logical" | "character" | "complex" | "double" | "parameter"
        | "common" | "implicit" | "subroutine" | "call" | "use" | "data" | "external"
        | "dimension" | "save" | "equivalence" | "namelist" | "module" | "include" | "format"
            if is_named || after.starts_with(['(', '/']) || code.contains("::") =>
        {
            Vote::Fortran
        }
        "fi" | "esac" | "done" if rest.is_empty() => Vote::Other,
        "enddo" | "contains" => Vote::Fortran,
        "end"
            if matches!(after.split(' ').next(), Some("do" | "if" | "subroutine" | "function")) =>
        {
            Vote::Fortran
        }
        _ if code.ends_with('&') && !code.ends_with("&&") => Vote::Fortran,
        _ => return None,
    })
}

/// A `C` in column 1 that starts no word of Pascal or C, nor an assignment.
fn is_fixed_comment(line: &[u8]) -> bool {
    match line {
        [b'C' | b'c'] | [b'C' | b'c', b'-' | b'*' | b'$' | b'#', ..] => true,
        // The marks of ProTeX and of TAF.
        [b'C', b'B' | b'E', b'O', b'P' | b'C'] | [b'C', b'A', b'D', b'J', b' ', ..] => true,
        [b'C' | b'c', b'=', b'=', ..] | [b'*', b' ' | b'-' | b'*', ..] => !line.ends_with(b"/"),
        [b'C' | b'c', b' ' | b'\t', rest @ ..] => {
            !matches!(rest.trim_ascii_start(), [b'=' | b':', b' ' | b'=', ..])
                || rest.trim_ascii_start().starts_with(b"==")
        }
        _ => false,
    }
}

/// One of the usual marks in column 6.
fn is_continuation(line: &[u8]) -> bool {
    matches!(line.strip_prefix(b"     "), Some([b'&', ..] | [b'$' | b'1'..=b'9', b' ', b' ', ..]))
}
