//! Columns, positions, files as people save them, and the limit.

use std::io::{self, Read};

use pretty_assertions::assert_eq;
use retract_diagrams::fortran::{Kind, MAX_STATEMENT_BYTES};
use retract_scanner::{Input, Options, Value};

use crate::scanning::{Scanned, check, fixed, free, scan, scan_every_way, show};

#[test]
fn columns_have_their_meanings() {
    check(
        fixed(),
        &[
            ("  0200PRINT*,1", "@020 #PRINT * , 1"),
            ("1 2   K=1\nC\n*\n! a\n\n   ! b\n     !+2 ! c\nD     K=3", "@12 K = 1 + 2"),
            ("\tK=1\n\t1+2\n10\tL=\n\t23", "K = 1 + 2 ; @10 L = 3"),
            ("C$    K=K+2\nC $\nC$OMP DO\n*$ 10 K\nC$Id", "«C$    K=K+2» «C$OMP DO» «*$ 10 K»"),
            ("      K=\n#ifdef A\n     #1\n#endif", "K = «#ifdef A» 1 ; «#endif»"),
            (&format!("{:72}00000010\n{:72}00000020\n     1+2", "      K=1", ""), "K = 1 + 2"),
            (&format!("\t{:66}X", "K=1"), "K = 1"),
            (&format!("      S='{}'X", "é".repeat(62)), &format!("S = '{}'", "é".repeat(62))),
            ("      FORMAT('A'\n     1'B' ! c\n     2'C')", "#FORMAT ( 'A' 'B' 'C' )"),
            (&format!("{:71}'\n     1'B'", "      S='A"), &format!("S = '{:62}''B'", "A")),
            ("      I=4HAB", "I = 4HAB  "),
            ("      CALL F(2Héè,K\n     é)", "#CALL F ( 2Héè , K )"),
        ],
    );
    assert_eq!(scan(fixed(), "  0200PRINT*,1")[0].value, Some(Value::Integer(20)));
}

#[test]
fn the_line_length_decides_what_is_cut_and_how_far_a_string_is_padded() {
    let long = format!("{:72}{:60}+3", "      K=1", "+2");
    for (columns, tokens, length) in
        [(Some(72), "K = 1", 55), (Some(132), "K = 1 + 2", 115), (None, "K = 1 + 2 + 3", 2)]
    {
        let fortran = fixed().line_length(columns);
        assert_eq!(show(fortran, &long), tokens);
        let string = &scan(fortran, "      PRINT*,LEN('A\n     &B')")[5];
        assert_eq!(string.value, Some(Value::String(format!("{:1$}B", "A", length - 1).into())));
    }
    assert_eq!(show(free(), &long), "K = 1 + 2 + 3");
    assert_eq!(show(free().line_length(Some(132)), &long), "K = 1 + 2");
}

#[test]
fn positions_are_those_of_the_file() {
    let tokens = scan_every_way(fixed(), b"   10 GO T\nC why\n     1O 2 0 ! c");
    let place = |scanned: &Scanned| {
        let Scanned { token, position, .. } = scanned;
        (token.kind, token.start..token.end, position.line, position.column)
    };
    let shown = tokens.iter().filter(|scanned| scanned.token.kind != Kind::Whitespace);
    assert_eq!(
        shown.map(place).collect::<Vec<_>>(),
        [
            (Kind::Label, 3..5, 1, 4),
            (Kind::GoTo, 6..24, 1, 7),
            (Kind::Comment, 11..16, 2, 1),
            (Kind::Integer, 25..28, 3, 9),
            (Kind::EndOfStatement, 28..28, 3, 12),
            (Kind::Comment, 29..32, 3, 13),
        ]
    );
}

#[test]
fn the_way_a_file_is_saved_changes_no_token_line_or_column() {
    let cards = format!("C café\n\n{:72}SEQ\n     1è', 2Hàb, X\n      END\n", "   10 PRINT *, 'é");
    let lines = "! café\n\nprint *, 'é&\n  &è', 2hàb, x\nend\n".to_owned();
    for (fortran, clean) in [(fixed(), cards), (free(), lines)] {
        let outline = |text: &[u8]| {
            let tokens = scan_every_way(fortran, text).into_iter();
            let tokens = tokens.filter(|scanned| !scanned.token.kind.class().is_trivia());
            tokens.map(|found| (found.token.kind, found.text, found.position)).collect::<Vec<_>>()
        };
        let expected = outline(clean.as_bytes());
        for saved in [
            format!("\u{feff}{clean}"),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.replace("\n\n", "\n\x0c\n"),
            format!("\x0c{clean}\x1a"),
            format!("{}\x1a", clean.trim_end()),
            clean.trim_end().to_owned(),
        ] {
            assert_eq!(outline(saved.as_bytes()), expected, "{saved:?}");
        }
        let windows_1252: Vec<u8> = clean.chars().map(|character| character as u8).collect();
        assert_eq!(outline(&windows_1252), expected);
    }
}

#[test]
fn a_statement_past_the_limit_stops_the_scan_after_those_before_it() {
    let endless = b"x = 1\n".chain(io::repeat(b'a'));
    let mut lexer = free().lexer(Input::stream(endless), &Options::default());
    assert_eq!(lexer.by_ref().count(), 4);
    assert_eq!(lexer.position().line, 2);
    assert!(lexer.finish().unwrap_err().to_string().contains("limit of 16 MiB"));
}

#[test]
fn comments_count_towards_the_limit_only_inside_a_statement() {
    let comments = format!("C{:65535}\n", "").repeat(MAX_STATEMENT_BYTES / 65536 + 1);
    for (last, tokens, ends_well) in [("      K=2", 8, true), ("     1+2", 4, false)] {
        let text = format!("      K=1\n{comments}{last}");
        let mut lexer = fixed().lexer(Input::memory(&text), &Options::default());
        assert_eq!((lexer.by_ref().count(), lexer.finish().is_ok()), (tokens, ends_well));
    }
}

#[test]
fn deep_brackets_need_no_stack() {
    for opener in ["if(a)", "(", "[real(", "[character(len="] {
        let text = format!("{}{}", opener.repeat(5000), ")::1]".repeat(5000));
        assert_eq!(scan(free(), text).last().unwrap().token.kind, Kind::EndOfStatement);
    }
}
