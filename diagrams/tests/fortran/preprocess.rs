//! The preprocessor, on files in memory.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use pretty_assertions::assert_eq;
use retract_diagrams::preprocess::{Consumer, Files, Place, Setup, Severity};
use retract_diagrams::{Choices, LANGUAGES};
use retract_scanner::{KindId, Lexer, Options, Position, Problem, decode};

/// What a run gave.
#[derive(Default)]
pub(crate) struct Run {
    pub(crate) tokens: Vec<(KindId, String)>,
    /// `file:line:column` and the text there, for each token.
    places: Vec<String>,
    /// `file:line severity code`.
    pub(crate) problems: Vec<String>,
    keeps_places: bool,
}

impl Consumer for Run {
    fn token(&mut self, files: &Files, kind: KindId, place: Place, lexer: &mut Lexer<'_>) {
        self.tokens.push((kind, decode(lexer.text()).into_owned()));
        let (file, span) = (&files.list()[place.file], place.span);
        let text = &file.text[span.start as usize..span.end as usize];
        if self.keeps_places {
            let Position { line, column } = Position::of(&file.text, span.start as usize);
            self.places.push(format!("{}:{line}:{column} {}", file.name, decode(text)));
        }
    }

    fn problem(&mut self, files: &Files, file: usize, severity: Severity, problem: Problem) {
        let file = &files.list()[file];
        assert!(problem.span.end <= file.text.len() as u64);
        let line = Position::of(&file.text, problem.span.start as usize).line;
        self.problems.push(format!("{}:{line} {severity:?} {}", file.name, problem.code));
    }
}

impl Run {
    pub(crate) fn of(path: &Path, text: &[u8], setup: &Setup) -> Self {
        let entry = LANGUAGES.iter().find(|entry| entry.name == "fortran").unwrap();
        let extension = path.extension().unwrap().to_str().unwrap().to_lowercase();
        let choices = Choices::new(&extension, &[]).path(path).setup(setup);
        let mut run = Self { keeps_places: text.len() < 200, ..Self::default() };
        let files = Files::new(path.to_str().unwrap(), text);
        entry.preprocess(&choices, files, &Options::default(), &mut run).unwrap();
        run
    }

    fn text(&self) -> String {
        let words = self.tokens.iter().map(|(_, text)| if text.is_empty() { ";" } else { text });
        Vec::from_iter(words).join(" ").trim_end_matches(" ;").to_owned()
    }
}

/// Preprocesses the first of these files. A `⏎` ends a line.
fn run_with(setup: Setup, files: &[(&str, &str)]) -> Run {
    let texts = files.iter().map(|(name, text)| (PathBuf::from(name), text.replace('⏎', "\n")));
    let texts: HashMap<_, _> = texts.collect();
    let (path, main) = (Path::new(files[0].0), texts[Path::new(files[0].0)].clone());
    let load =
        move |path: &Path| texts.get(path).map(|text| text.clone().into()).ok_or_else(String::new);
    Run::of(path, main.as_bytes(), &setup.loader(load))
}

fn run(files: &[(&str, &str)]) -> Run {
    run_with(Setup::default(), files)
}

#[test]
fn macros_are_expanded_in_the_traditional_way() {
    for (source, tokens) in [
        ("#define N 3⏎k = N + N_1 + 'N' ! N", "k = 3 + N_1 + 'N'"),
        ("#define S(x) 'x'⏎#define J(a,b) a/**/b⏎s = S(it) // J(v,1)", "s = 'it' // v1"),
        ("#define F(a,b) b-a⏎k = F(F(1,(2,3)),⏎',') + F", "k = ',' - ( 2 , 3 ) - 1 + F"),
        ("#define _d D0⏎x = 1._d0 + 1._d", "x = 1._d0 + 1.D0"),
        (
            "#define A 1 + \\⏎ 2 /* c⏎ */⏎k = A // __LINE__ // __FILE__",
            "k = 1 + 2 // 4 // \"a.F90\"",
        ),
        (
            "#define A 1⏎#undef A⏎#undef __GNUC__⏎k = A + __GNUC__ + __GFORTRAN__",
            "k = A + __GNUC__ + 1",
        ),
    ] {
        let run = run(&[("a.F90", source)]);
        assert_eq!((run.text(), run.problems), (tokens.to_owned(), vec![]));
    }
}

#[test]
fn conditions_are_those_of_c() {
    let setup = Setup::default().define("ONE").define("N=2+3").define("F(x)=x*x");
    for (condition, holds) in [
        ("defined ONE && !defined(TWO) && ONE == 1", true),
        ("N * 2 == 8 && F(3) == 9", true),
        ("TWO || true", false),
        ("0x10 + 010 + 0b1 + 1UL == 26 && 'a' == 97", true),
        ("-1 < 0 && -1 > 0u && -7 / 2 == -3 && -7 % 2 == -1", true),
        ("(1 << 4 | 3 ^ 1 & ~0) == 18 && -8 >> 1 == -4", true),
        ("0 && 1 / 0 || (1 ? 0 : 1 / 0)", false),
        ("0 ? 0 : 0 ? 0 : 1", true),
        ("__has_include(\"a.F90\") && !__has_include(<ONE>)", true),
    ] {
        let source = format!("#if 0⏎a⏎#elif {condition}⏎yes⏎#else⏎no⏎#endif");
        let run = run_with(setup.clone(), &[("a.F90", &source)]);
        assert_eq!((run.text() == "yes", run.problems), (holds, vec![]), "{condition}");
    }
}

#[test]
fn one_branch_of_a_statement_is_taken() {
    let file = [("a.F", "      K =⏎#ifdef A⏎     &20⏎#else⏎     &10⏎#endif")];
    assert_eq!(run(&file).text(), "K = 10");
    assert_eq!(run_with(Setup::default().define("A"), &file).text(), "K = 20");
}

#[test]
fn each_token_has_the_place_that_it_came_from() {
    let run = run_with(
        Setup::default().include_folder("inc"),
        &[
            ("src/a.F90", "#include \"b.h\"⏎k = /* c */ F(1,⏎2) + \\⏎  l⏎  include 'c.inc' ! c"),
            ("src/b.h", "#define F(a,b) a*b⏎#include <d.h>"),
            ("inc/d.h", "\u{feff}end"),
            ("inc/c.inc", "⏎ F"),
        ],
    );
    assert_eq!(run.text(), "end ; k = 1 * 2 + l ; F");
    let usage = "src/a.F90:2:13 F(1,\n2)";
    assert_eq!(
        run.places,
        [
            "inc/d.h:1:1 end",
            "inc/d.h:1:4 ",
            "src/a.F90:2:1 k",
            "src/a.F90:2:3 =",
            usage,
            usage,
            usage,
            "src/a.F90:3:4 +",
            "src/a.F90:4:3 l",
            "src/a.F90:4:4 ",
            "inc/c.inc:2:2 F",
            "inc/c.inc:2:3 ",
        ]
    );
}

#[test]
fn include_lines_are_followed_in_fixed_form() {
    let main = format!(
        "      IN CLUDE 'b'⏎{:72}00000020⏎C     INCLUDE 'b'⏎      B.LO.X = C.LO.X",
        "\tinclude\"c\""
    );
    let run = run(&[("a.f", &main), ("b", "      INCLUDE 'c'"), ("c", "      RECORD /S/ C")]);
    assert_eq!(run.text(), "RECORD / S / C ; RECORD / S / C ; B . LO . X = C . LO . X");
}

#[test]
fn faults_are_reported_where_they_are_and_scanning_goes_on() {
    for (source, problem) in [
        ("#include \"none.h\"", "1 Error missing-include"),
        ("include 'none.h'", "1 Error missing-include"),
        ("#if 1 +⏎#endif", "1 Error bad-condition"),
        ("#if 1 .and. 1⏎#endif", "1 Error bad-condition"),
        ("#if 1 / 0⏎#endif", "1 Error bad-condition"),
        (&format!("#if {}⏎#endif", "(-".repeat(50_000)), "1 Error bad-condition"),
        ("⏎#if 1", "2 Error unclosed-conditional"),
        ("#endif", "1 Error unmatched-directive"),
        ("#if 1⏎#else⏎#else⏎#endif", "3 Error unmatched-directive"),
        ("#define F(a,a)", "1 Error bad-directive"),
        ("#:if A", "1 Error bad-directive"),
        ("#error no", "1 Error user-message"),
        ("#warning no", "1 Warning user-message"),
        ("  #define k", "1 Warning ignored-directive"),
        ("#define A A⏎A", "2 Error recursive-macro"),
        ("#define F(a)⏎F(1,2)", "2 Error macro-arguments"),
        ("#define Q 'a⏎⏎s = Q", "3 Error unclosed-string"),
    ] {
        let run = run(&[("a.F90", &format!("{source}⏎k = 1"))]);
        assert_eq!(run.problems, [format!("a.F90:{problem}")]);
        assert!(run.text().ends_with("k = 1"), "{source}");
    }
    assert_eq!(run(&[("a.F90", "k = 1⏎! in/*.nc⏎")]).problems, ["a.F90:2 Error unclosed-comment"]);
}

#[test]
fn cycles_depth_and_growth_are_limited() {
    let guarded = "#ifndef A⏎#define A⏎#include \"a.F90\"⏎k⏎#endif";
    assert_eq!(run(&[("a.F90", guarded)]).text(), "k");
    let wide = format!("#define F(x) {}⏎F({})", "x ".repeat(9000), "1".repeat(9000));
    for (source, problem) in [
        ("#include \"a.F90\"⏎#include \"a.F90\"", "1 Limit include-cycle"),
        ("k⏎include 'a.F90'", "2 Limit include-cycle"),
        ("#define F(x) F(x)⏎F(1)", "2 Limit macro-depth"),
        (&wide, "2 Limit too-much-text"),
    ] {
        let run = run(&[("a.F90", source)]);
        assert_eq!((run.tokens.len(), run.problems), (0, vec![format!("a.F90:{problem}")]));
    }
    let chain =
        Vec::from_iter((0..300).map(|n| (format!("{n}.F"), format!("#include \"{}.F\"", n + 1))));
    let chain = Vec::from_iter(chain.iter().map(|(name, text)| (name.as_str(), text.as_str())));
    assert_eq!(run(&chain).problems, ["199.F:1 Limit include-depth"]);
}

#[test]
#[ignore = "needs a release build"]
fn macros_that_double_are_refused() {
    let doubling = (0..60).map(|n| format!("#define M{n} M{0} M{0}⏎", n + 1));
    let source = doubling.collect::<String>() + "M0";
    assert_eq!(run(&[("a.F90", &source)]).problems, ["a.F90:61 Limit too-much-text"]);
}
