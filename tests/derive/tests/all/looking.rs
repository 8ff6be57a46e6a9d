//! Lazy repetition, look-ahead, and the ends of lines.

use retract_lex::Lex;

use crate::tokens;

#[derive(Lex, Debug)]
#[lex(skip r"\s")]
enum Token {
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[regex(r"\[\[.*?(?=\]\])")]
    Open,
    #[regex(r"%.*?(?=\s*;)")]
    Trimmed,
    #[regex(r"[0-9]+\.(?![.a-z])")]
    Float,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[a-zé]+(?= *\()")]
    Call,
    #[regex("[a-zé]+")]
    Name,
    #[regex(r"(?m)^#[a-z]+(?!\w)")]
    Directive,
    #[regex(r"(?m)\\$")]
    Continuation,
    #[regex(r"//.*(\n|$)")]
    Line,
    #[regex(r"[\]*/.(#\\;]|\.\.")]
    Sign,
}

#[test]
fn a_lazy_repetition_ends_at_the_first_closer() {
    assert_eq!(
        tokens::<Token>("/* é\n**/ a /**/*/"),
        "Comment:/* é\n**/ Name:a Comment:/**/ Sign:* Sign:/"
    );
}

#[test]
fn a_lazy_repetition_ends_at_the_first_look_ahead() {
    assert_eq!(tokens::<Token>("[[a]b]]]"), "Open:[[a]b Sign:] Sign:] Sign:]");
    assert_eq!(tokens::<Token>("%a b  ; ;"), "Trimmed:%a b Sign:; Sign:;");
}

#[test]
fn look_ahead_is_given_back() {
    assert_eq!(tokens::<Token>("é  (g"), "Call:é Sign:( Name:g");
}

#[test]
fn the_end_of_the_text_is_no_forbidden_character() {
    assert_eq!(
        tokens::<Token>("1..2.a 3.é 4."),
        "Integer:1 Sign:.. Integer:2 Sign:. Name:a Float:3. Name:é Float:4."
    );
}

#[test]
fn a_line_starts_the_text_or_follows_a_line_feed() {
    assert_eq!(
        tokens::<Token>("#a #b\n#cé\n#d"),
        "Directive:#a Sign:# Name:b Sign:# Name:cé Directive:#d"
    );
}

#[test]
fn a_line_ends_the_text_or_comes_before_a_line_feed() {
    assert_eq!(tokens::<Token>("\\ \\\n\\"), "Sign:\\ Continuation:\\ Continuation:\\");
    assert_eq!(tokens::<Token>("//a\n//b"), "Line://a\n Line://b");
}
