//! Statements in free form.

use pretty_assertions::assert_eq;
use retract_scanner::Value;

use crate::fixed::STATEMENTS;
use crate::scanning::{check, free, scan, show};

#[test]
fn keywords_depend_on_context_as_in_fixed_form() {
    for tokens in STATEMENTS {
        let source = tokens.replace(['#', '{', '}'], "").replace(": :", "::");
        assert_eq!(show(free(), source), *tokens);
    }
}

#[test]
fn blanks_separate_tokens_but_for_those_in_a_keyword() {
    check(
        free(),
        &[
            (
                "end do; enddo x; end  block data; go to 1",
                "#enddo ; #enddo x ; #endblockdata ; #goto 1",
            ),
            ("double precision, intent(in out) :: x", "#doubleprecision , #intent ( #inout ) :: x"),
            (
                "else if (a) then; else where; select case (i)",
                "#elseif ( a ) #then ; #elsewhere ; #selectcase ( i )",
            ),
            ("integerx; call_it(x); do 10 h = 1, 2", "integerx ; call_it ( x ) ; #do 10 h = 1 , 2"),
            ("module procedure; real function(3)", "#module procedure ; #real function ( 3 )"),
            ("10 format (1 x, i 5, 2 ha b)", "@10 #format ( {1x} , {i5} , 2ha  {b} )"),
            ("interface operator(/)", "#interface #operator ( / )"),
            (r"s = '\'//'z'", r"s = '\' // 'z'"),
            ("x = [double precision :: 1] + a(::2)", "x = [ #doubleprecision :: 1 ] + a ( : : 2 )"),
        ],
    );
}

#[test]
fn an_ampersand_continues_tokens_and_strings() {
    check(
        free(),
        &[
            ("l = 3.&\n! why\n\n  &eq.3", "l = 3 .eq. 3"),
            ("call & ! it\n  f(a, &\n#if X\n b)", "#call f ( a , «#if X» b )"),
            ("inte&\n&ger&\nk", "#integer k"),
            ("s = 'a! &  \n  & b&c' ! d &\nt = 1", "s = 'a!  b&c' ; t = 1"),
            ("s = 'it'&\n&'s'", "s = 'it''s'"),
            ("call f(4ha&\n&b&c, 1h& ! x", "#call f ( 4hab&c , ?short-hollerith"),
            ("a = &\n &\n & ! c\n 1", "a = 1"),
            ("end &\n do", "#enddo"),
            (
                "!$omp do\n  !$ k = 1\n!$Id\n#define A \\\n  'b",
                "«!$omp do» «!$ k = 1» «#define A \\» «'b»",
            ),
        ],
    );
}

#[test]
fn constants_have_values() {
    let source =
        "010 f(12_i8, 1.5d2, .5q0_k, 2., z'ff', o\"17\", '101'b, k_'it''s', \"'\"\"\", 2h'a)";
    let values: Vec<_> = scan(free(), source).into_iter().filter_map(|token| token.value).collect();
    let string = |text: &str| Value::String(text.into());
    let mut expected = vec![Value::Integer(10), Value::Integer(12)];
    expected.extend([150.0, 0.5, 2.0].map(Value::Real));
    expected.extend([255, 15, 5].map(Value::Integer));
    expected.extend(["it's", "'\"", "'a"].map(string));
    assert_eq!(values, expected);
}
