//! DEC Fortran.

use crate::scanning::{cards, check, fixed, free, show};

const RECORDS: &str = "STRUCTURE /P/\nREAL X, EQ\nEND STRUCTURE\nSTRUCTURE /BOX/\nRECORD /P/ LO, HI(2)\n\
    INTEGER N, E1\nEND STRUCTURE\nRECORD /BOX/ B, C(3)\nINTERFACE OPERATOR(.OP.)\nEND INTERFACE\n";

/// Checks each statement after these declarations, in both forms.
fn check_after(declarations: &str, rows: &[(&str, &str)]) {
    for (statement, tokens) in rows {
        for fortran in [fixed(), free()] {
            let shown = show(fortran, cards(&format!("{declarations}{statement}")));
            assert_eq!(shown.rsplit(" ; ").next(), Some(*tokens));
        }
    }
}

#[test]
fn a_dot_after_a_record_leads_to_a_field() {
    check_after(
        RECORDS,
        &[
            ("B.LO.X = 1", "B . LO . X = 1"),
            ("Y = C(I + 1).HI(B.N).X * B.E1", "Y = C ( I + 1 ) . HI ( B . N ) . X * B . E1"),
            (
                "IF (B.N.GT.1.AND.b.lo.x.LT.Y) B.N = 2",
                "#IF ( B . N .GT. 1 .AND. b . lo . x .LT. Y ) B . N = 2",
            ),
            ("L = B.LO.EQ.EQ.Y", "L = B . LO . EQ .EQ. Y"),
            ("Y = B.OP.B.LO.OP.Y.LO.Z", "Y = B .OP. B . LO .OP. Y .LO. Z"),
            ("PRINT *, B . LO . X", "#PRINT * , B . LO . X"),
            ("END\nY = B.LO.X", "Y = B .LO. X"),
        ],
    );
}

#[test]
fn a_record_may_be_declared_elsewhere() {
    check_after("", &[("DATA.LO.X = DATA.HI.X", "DATA . LO . X = DATA . HI . X")]);
    check_after(
        "INCLUDE 'R.INC'\n",
        &[
            ("IF (A.X.EQ.1) Y = A.B2.C.D", "#IF ( A . X .EQ. 1 ) Y = A . B2 . C . D"),
            ("Y = A.CROSS.B", "Y = A .CROSS. B"),
            ("L = A.EQ(1)", "L = A ?unclosed-operator ( 1 )"),
        ],
    );
}

#[test]
fn parameter_needs_no_brackets_among_the_declarations() {
    check_after("REAL X\n", &[("PARAMETER LIMIT = 3, N = 2", "#PARAMETER LIMIT = 3 , N = 2")]);
    check_after("X = 1\nEND\n", &[("PARAMETER LIMIT = 3", "#PARAMETER LIMIT = 3")]);
    for before in ["X = 1\n", "CALL F\n", "REAL PARAMETERS\n", "SUBROUTINE S(PARAMETERS)\n"] {
        check_after(before, &[("PARAMETERS = 3", "PARAMETERS = 3")]);
    }
    check_after(
        "",
        &[("PARAMETER = 3", "PARAMETER = 3"), ("PARAMETERS(1) = 3", "PARAMETERS ( 1 ) = 3")],
    );
}

#[test]
fn d_lines_are_comments_or_code() {
    let source = "      K=1\nD 10  TYPE *,K\nd    &,L\nD\tK=2";
    check(fixed(), &[(source, "K = 1")]);
    check(fixed().d_lines_as_code(true), &[(source, "K = 1 ; @10 #TYPE * , K , L ; K = 2")]);
}
