//! Files for the preprocessor, scanned without it.

use pretty_assertions::assert_eq;
use retract_diagrams::fortran::{Fortran, Kind};
use retract_scanner::{Input, Options};

use crate::scanning::{fixed, free, scan, scan_every_way, show};

/// Checks rows of source, tokens without directives, and warnings as `line:code`. A `|` ends a line.
fn check(fortran: Fortran, rows: &[(&str, &str, &str)]) {
    for (source, tokens, doubts) in rows {
        let source = source.replace('|', "\n");
        let shown = show(fortran, &source);
        let code = shown.split(['«', '»']).step_by(2).flat_map(str::split_whitespace);
        assert_eq!(Vec::from_iter(code).join(" ").trim_end_matches(" ;"), *tokens, "in\n{source}");
        assert_eq!(warnings(fortran, &source), *doubts, "in\n{source}");
    }
}

fn warnings(fortran: Fortran, source: &str) -> String {
    let mut lexer = fortran.lexer(Input::memory(source), &Options::default());
    lexer.by_ref().count();
    let shown = lexer.take_warnings().into_iter().map(|warning| {
        assert!(warning.problem.help.contains("`--preprocess`"));
        format!("{}:{}", warning.position.line, warning.problem.code)
    });
    Vec::from_iter(shown).join(" ")
}

#[test]
fn pieces_of_two_branches_are_never_one_token() {
    check(
        fixed(),
        &[
            ("      K =|#ifdef A|     &20|#else|     &10|#endif", "K = 20 10", ""),
            (
                "      K =|#if A|     &3|#elif B|     &2|#else|     &1|#endif|     &+X",
                "K = 3 2 1 + X",
                "",
            ),
            ("      K =|#ifdef A|     &20|#endif|#ifndef A|     &10|#endif", "K = 20 10", ""),
            (
                "      K =|#if A|#if B|     &1|#else|     &2|#endif|#else|     &3|#endif",
                "K = 1 2 3",
                "",
            ),
            (
                "      CALL|#ifdef A|     & F|#else|     & G|#endif|     & (X)",
                "#CALL F G ( X )",
                "",
            ),
            ("      S =|#ifdef A|     &'A'|#else|     &'B'|#endif", "S = 'A' 'B'", ""),
            (
                "      K = 1|#ifdef A|     &2|#else|     &3|#endif",
                "K = 12 13",
                "1:depends-on-symbol 5:depends-on-symbol",
            ),
        ],
    );
    check(
        free(),
        &[
            ("k = &|#ifdef A|&20&|#else|&10&|#endif|&+1", "k = 20 10 + 1", ""),
            (
                "s = 'a&|#ifdef A|&b&|#else|&c&|#endif|&d'",
                "s = 'abd' 'acd'",
                "1:depends-on-symbol 5:depends-on-symbol",
            ),
        ],
    );
}

#[test]
fn each_branch_starts_from_the_state_at_its_if() {
    check(
        fixed(),
        &[
            (
                "      OPEN(1,|#if A|     &FILE=A)|#else|     &FILE=B)|#endif",
                "#OPEN ( 1 , #FILE = A ) #FILE = B )",
                "",
            ),
            (
                "      CALL F(|#if A|     &1)|      K=1|#else|     &2HAB)|#endif",
                "#CALL F ( 1 ) ; K = 1 ; 2HAB )",
                "",
            ),
            (
                "      FORMAT(|#if A|     &I5)|#else|     &F9.2)|#endif",
                "#FORMAT ( {I5} ) {F9.2} )",
                "",
            ),
            (
                "      IF (A|#if A|     &) THEN|#else|     &.OR.B) THEN|#endif",
                "#IF ( A ) #THEN .OR. B ) #THEN",
                "",
            ),
            (
                "      REAL|#if A|     &FUNCTION F(X)|#else|     &FUNCTION G(X)|#endif",
                "#REAL #FUNCTION F ( X ) #FUNCTION G ( X )",
                "",
            ),
        ],
    );
    check(
        free(),
        &[
            (
                "#if A|call f(a, &|#else|call g(b, &|#endif|c)",
                "#call f ( a , ; #call g ( b , c )",
                "",
            ),
            (
                "call f(&|#if A|& data)|#else|& data, b)|#endif|end",
                "#call f ( data ) ; data , b ) ; #end",
                "",
            ),
            (
                "#if A|s = 'a&|#else|s = \"b&|#endif|&'\"",
                "s = 'a' ; s = \"b'\"",
                "2:depends-on-symbol 4:depends-on-symbol",
            ),
        ],
    );
}

#[test]
fn a_branch_is_read_with_the_rest_of_its_statement() {
    check(
        fixed(),
        &[
            ("      DO 5 I=|#if A|     &1|#else|     &2|#endif|     &,N", "#DO 5 I = 1 2 , N", ""),
            (
                "#if A|      REALS(1,|#else|      DATAS(2,|#endif|     &3)=4",
                "REALS ( 1 , ; DATAS ( 2 , 3 ) = 4",
                "",
            ),
            (
                "#if A|      REAL FUNCTION F(X,|#else|      REAL FUNCTION F(|#endif|     &Y)",
                "#REAL #FUNCTION F ( X , ; #REAL #FUNCTION F ( Y )",
                "",
            ),
        ],
    );
}

#[test]
fn the_default_symbols_decide_the_state_after_a_conditional() {
    let function = "      REAL FUNCTION F(X)";
    check(
        fixed(),
        &[
            (
                &format!("#if 0|      SUBROUTINE S|#endif|{function}"),
                "#SUBROUTINE S ; #REAL #FUNCTION F ( X )",
                "4:depends-on-symbol",
            ),
            (
                &format!("#define A|#ifdef A|      SUBROUTINE S|#endif|{function}"),
                "#SUBROUTINE S ; #REAL FUNCTIONF ( X )",
                "",
            ),
            (
                &format!("#if __GNUC__ > 4|      END|#else|      K=1|#endif|{function}"),
                "#END ; K = 1 ; #REAL #FUNCTION F ( X )",
                "6:depends-on-symbol",
            ),
            (
                "      K=1|#if 0|      IT'S|#endif|     &+2",
                "K = 1 ; IT ?unclosed-string ; + 2",
                "3:unexpanded-macro 3:depends-on-symbol",
            ),
        ],
    );
    check(
        free(),
        &[
            ("#if 0|x = 1 + &|#endif|print *, x", "x = 1 + ; #print * , x", "3:depends-on-symbol"),
            ("#ifdef A|if (a) &|#endif|print *, x", "#if ( a ) ; #print * , x", ""),
            ("#ifndef A|if (a) &|#endif|print *, x", "#if ( a ) #print * , x", ""),
            ("call f(&|#if 0|old)|#endif|data)", "#call f ( old ) ; data )", "5:depends-on-symbol"),
            (
                "call f(&|#if A|a)|#endif|#if B|data)|#endif|end",
                "#call f ( a ) ; data ) ; #end",
                "",
            ),
        ],
    );
}

#[test]
fn c_comments_and_backslashes_are_read_as_the_preprocessor_reads_them() {
    check(
        free(),
        &[
            ("/* it's a note */|k = 1", "k = 1", ""),
            ("k = 1 + \\|2", "k = 1 + 2", ""),
            ("k = 1 /* a|it's|*/ + a/**/b /\\|* c */ ! d", "k = 1 + ab", ""),
            ("call f(a, & /* b */| c) ; s = 'a\\ |b'", "#call f ( a , c ) ; s = 'ab'", ""),
            ("#define A /* it's|  long */|k = 1", "k = 1", ""),
            ("k = 1 /* a|l = 2", "k = 1 ; ?unclosed-comment l = 2", ""),
            ("#define A|! c:\\|k = 1|l = 2", "l = 2", "3:hidden-line"),
            ("#define A|! in/*.nc|k = 1", "k = 1", ""),
        ],
    );
    check(
        fixed(),
        &[
            ("/* it's|   a note */|      K = 1|/* b */|     &+ 2 /* c */", "K = 1 + 2", ""),
            ("      K = 1 + \\|2", "K = 1 + 2", ""),
            (&format!("      K = /* {:70} */ 1", ""), "K = 1", ""),
        ],
    );
    let tokens = scan(free(), "k = /* a\n*/ 1\\\n2");
    assert_eq!((tokens[2].token.start, tokens[2].token.end, tokens[2].position.line), (12, 16, 2));
    let trivia = scan_every_way(free(), b"/* a\nb */ ! c /* d */");
    let comments = trivia.iter().filter(|found| found.token.kind == Kind::Comment);
    assert_eq!(Vec::from_iter(comments.map(|found| &found.text)), ["/* a\nb */", "! c /* d */"]);
}

#[test]
fn plain_fortran_has_no_c_comments_or_joins() {
    check(
        free(),
        &[
            ("! in/*.nc|k = 1 ! c:\\|l = 2 ! */", "k = 1 ; l = 2", ""),
            ("s = 'a\\' // '/*'|t = '*/'", "s = 'a\\' // '/*' ; t = '*/'", ""),
            ("1 format(a/*(i5))|s = '*/'", "@1 #format ( {a} / * ( {i5} ) ) ; s = '*/'", ""),
        ],
    );
    check(
        fixed(),
        &[
            ("C /* \\|      CALL F(2H/*,1H\\|     &,2H*/)", "#CALL F ( 2H/* , 1H\\ , 2H*/ )", ""),
            ("      FORMAT(A,\\|     /*(I5))", "#FORMAT ( {A} , {\\} * ( {I5} ) )", ""),
        ],
    );
}

#[test]
fn a_statement_that_starts_with_a_macro_is_reported_once() {
    let source = "#include \"a.h\"|      _RL X|      _RL Y";
    check(fixed(), &[(source, "_RLX ; _RLY", "2:unexpanded-macro")]);
    let source = "#include \"a.h\"|CHECK(x)|T_, save :: x";
    check(free(), &[(source, "CHECK ( x ) ; T_ , save :: x", "3:unexpanded-macro")]);
}

#[test]
fn an_error_after_a_directive_names_the_option() {
    let names_it = |source| {
        let problem = scan(free(), source).into_iter().find_map(|token| token.problem);
        problem.unwrap().help.contains("`--preprocess`")
    };
    assert!(names_it("#if 0\nit's\n#endif"));
    assert!(!names_it("it's\n#if 0\n#endif"));
}

#[test]
fn a_statement_with_too_many_branches_keeps_its_tokens_apart_and_is_reported() {
    let branches = "#if A\n     &20\n#else\n     &10\n#endif\n     &+\n".repeat(1000);
    let nested = format!("{}{branches}", "#if 1\n".repeat(300));
    for (lines, doubts) in [(branches, true), (nested, false)] {
        let source = format!("      K=\n{lines}     &1");
        let numbers = scan(fixed(), &source).into_iter().filter(|t| t.token.kind == Kind::Integer);
        assert_eq!(numbers.filter(|number| number.text.len() == 2).count(), 2000);
        assert_eq!(warnings(fixed(), &source).contains("depends-on-symbol"), doubts);
    }
}
