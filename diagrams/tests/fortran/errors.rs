//! Each error names its cause, and the option to use where one would help.

use pretty_assertions::assert_eq;
use retract_diagrams::fortran::Fortran;
use retract_scanner::Position;

use crate::scanning::{cards, fixed, free, scan_every_way, show};

/// Each problem as `line:column message (help)`.
fn problems(fortran: Fortran, text: &str) -> Vec<String> {
    let problems = scan_every_way(fortran, text.as_bytes()).into_iter().filter_map(|s| s.problem);
    let describe = |problem: retract_scanner::Problem| {
        let Position { line, column } = Position::of(text.as_bytes(), problem.span.start as usize);
        format!("{line}:{column} {} ({})", problem.message, problem.help)
    };
    problems.map(describe).collect()
}

/// Checks that each source has one problem, which starts and goes on as given.
fn check(fortran: Fortran, rows: &[(&str, &str, &str)]) {
    for (source, start, later) in rows {
        let found = problems(fortran, source);
        let is_right = matches!(&found[..], [one] if one.starts_with(start) && one.contains(later));
        assert!(is_right, "{source:?} gave {found:#?}");
    }
}

#[test]
fn fixed_form_errors() {
    check(
        fixed(),
        &[
            (" 1A   K=1", "1:3 a label holds only digits, and this one has `A`", "column 7"),
            ("  000 K=1", "1:3 this label is zero", "99999"),
            ("      10 K=1", "1:7 this label is not in columns 1 to 5", "column 6"),
            ("      K=1\n   101+2", "2:4 a continuation line cannot have a label", "column 7"),
            ("C\n     1K=1", "2:6 this continuation line has nothing to continue", "column 7"),
            ("      S='A\n      K=1", "1:9 this string is not closed", "add a `'`"),
            ("      FORMAT(99HAB)", "1:14 this Hollerith constant is shorter", "count of 99"),
            ("      CALL F(9HAB)", "1:14 this Hollerith constant is shorter", "count of 9"),
            ("      DATA A/9HAB/", "1:14 this Hollerith constant is shorter", "count of 9"),
            ("      CALL F(0H)", "1:14 this Hollerith constant has a count of zero", ""),
            ("      FORMAT(I5,Y)", "1:17 `Y` is no edit descriptor", ""),
            ("      L=A.EQ 1", "1:10 this operator has no closing dot", ""),
            ("      X=1.5E+", "1:9 this number's exponent has no digits", ""),
            ("      K=B'12'", "1:9 this binary constant has a wrong digit", "0 and 1"),
            ("      K=1–2", "1:10 illegal character: en dash", "`-`"),
            ("\u{a0}     K=1", "1:1 illegal character: no-break space", "ordinary space"),
            ("program main", "1:1 a label holds only digits", "`--form free`"),
            ("      K=1+&", "1:11 illegal character: `&`", "`--form free`"),
        ],
    );
}

#[test]
fn code_past_the_last_column_names_the_option() {
    check(
        fixed(),
        &[
            (&format!("{:72}B'", "      S='A"), "1:9 this string", "`--line-length 132`"),
            (&format!("{:140}B'", "      S='A"), "1:9 this string", "`--line-length none`"),
            (
                &format!("{:72}B)", "      CALL F(A,"),
                "1:73 this statement runs past column 72",
                "132",
            ),
            (&format!("{:71}+B", "      K=A"), "1:73 this statement runs past column 72", "132"),
            (&format!("{:72}00000010", "      S='A"), "1:9 this string", "add a `'`"),
        ],
    );
}

#[test]
fn free_form_errors() {
    check(
        free(),
        &[
            ("123456 k=1", "1:1 this label has more than five digits", ""),
            ("k=1\n     &+2", "2:6 this continuation line has nothing", "`--form fixed`"),
            ("k=1+ & ! a\n! b", "1:6 no continuation line follows", ""),
            ("k=1 & 2", "1:5 illegal character: `&`", "only at its end"),
            ("s=\"a\nk=1", "1:3 this string is not closed", "add a `\"`"),
            ("s='a’", "1:3 this string is not closed", "curly quote"),
            ("x=1._", "1:3 this number has no kind", ""),
            ("call f(9hab)", "1:8 this Hollerith constant is shorter", ""),
            ("      call f(a,\n     $ b)", "2:6 this looks like a continuation", "`--form fixed`"),
            (
                "k = 1 +\n     1 2\n     2 l = 1",
                "2:6 this looks like a continuation",
                "`--form fixed`",
            ),
            ("C     it's old\nc = 1\nc (1) = 2", "1:1 this looks like a comment", "`--form fixed`"),
        ],
    );
}

#[test]
fn scanning_goes_on_after_an_error() {
    let tokens = "?bad-label K = 1 ; S = ?unclosed-string ; K = ?illegal-character 2";
    assert_eq!(show(fixed(), " 1A   K=1\n      S='A\n      K=@2"), tokens);
}

#[test]
fn strict_reports_what_fortran_77_forbids() {
    let continued = format!("K=1{}", "\n     1+1".repeat(20));
    for (source, what) in [
        ("COUNTER=1", "names of more than six characters, and `COUNTER` has 7"),
        ("A_B=1", "`_` or `$` in names"),
        ("k=l+m", "lower-case letters"),
        ("K=1 ! ONE", "`!` comments"),
        ("K=\t1", "tabs"),
        ("K=1;L=2", "`;`"),
        ("S=\"A\"", "strings in double quotes"),
        ("S=''", "empty strings"),
        ("L=A==B", "comparisons"),
        ("K=Z'F'", "binary, octal or hexadecimal"),
        ("X=1.0_8", "kinds"),
        ("REAL*8 X", "lengths on types"),
        ("END DO", "keyword `ENDDO`"),
        ("DO I=1,2", "`DO` without a label"),
        ("CALL F(1HA)", "Hollerith constants outside formats"),
        ("FORMAT(Z8)", "edit descriptor `Z8`"),
        (&continued, "statements with more than 19"),
    ] {
        let source = format!("      {source}");
        check(fixed().strict(true), &[(&source, "", &format!("FORTRAN 77 has no {what}"))]);
        assert_eq!(problems(fixed(), &source), [""; 0]);
    }
    check(free().strict(true), &[("K=1\nL=2", "1:1 FORTRAN 77 has no free form", "`--strict`")]);
    let old = cards("CHARACTER*5 LETTER\nFORMAT(1X,2HAb,1PE9.2,BZ)\nOPEN(UNIT=1,STATUS='old')");
    assert_eq!(problems(fixed().strict(true), &old), [""; 0]);
}
