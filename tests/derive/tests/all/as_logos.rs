//! Each enum here is derived by logos and by us, and both lexers must give the same.

/// Runs the body, which gives a `String`, with each crate as `peer`. `$options` go into the attribute
/// of the enum, which each crate names differently.
macro_rules! both {
    ($test:ident, $expected:expr, $($([$($options:tt)*])+ enum $name:ident $(<$($lifetime:lifetime),+ $(; $parameter:ident)?>)? { $($variants:tt)* })+ => $($body:tt)*) => {
        #[test]
        fn $test() {
            let theirs = {
                use logos::{self as peer, Logos as Derive};
                $(#[derive(Derive, Debug, Clone)] $(#[logos($($options)*)])+ #[allow(dead_code)] enum $name $(<$($lifetime),+ $(, $parameter)?>)? { $($variants)* })+
                let _ = peer::Skip;
                $($body)*
            };
            let ours = {
                use retract_lex::{self as peer, Lex as Derive};
                $(#[derive(Derive, Debug, Clone)] $(#[lex($($options)*)])+ #[allow(dead_code, deprecated)] enum $name $(<$($lifetime),+ $(, $parameter)?>)? { $($variants)* })+
                let _ = peer::Skip;
                $($body)*
            };
            assert_eq!(ours, theirs);
            assert_eq!(ours, $expected);
        }
    };
}

/// The tokens of a lexer with their spans.
macro_rules! list {
    ($lexer:expr) => {
        Vec::from_iter($lexer.spanned().map(|(token, span)| format!("{token:?}@{span:?}")))
            .join(" ")
    };
}

both! {
    longer_and_then_more_specific_rules_win,
    "Ok(If)@0..2 Ok(Name)@3..6 Ok(Pair)@7..9 Ok(Name)@10..12 Ok(Accent)@13..17",
    [skip " +"] enum Token {
        #[regex("[a-zé]+")] Name,
        #[token("if")] If,
        #[regex("x[a-z]")] Pair,
        #[token("ab", priority = 1)] Never,
        #[token("éé")] Accent,
        #[regex("éé", priority = 7)] Lower,
    } => list!(Token::lexer("if iff xy ab éé"))
}

both! {
    an_error_is_what_was_read_and_at_least_one_character,
    "Err(())@0..2 Err(())@2..3 Err(())@3..7 Err(())@7..10 Ok(Word)@10..13 Err(())@13..14",
    [] enum Token { #[regex("abc|abè")] Word, } => list!(Token::lexer("ab?abé€abca"))
}

both! {
    case_is_ignored_as_unicode_has_it,
    "Ok(Select)@0..6 Ok(Select)@7..14 Ok(Name)@15..23 Ok(Ok)@24..28 Ok(Été)@29..34 Ok(As)@35..37 Ok(Name)@38..41",
    [skip " "] enum Token {
        #[token("select", ignore(case))] Select,
        #[token("ok", ignore(case))] Ok,
        #[token("as", ignore(case))] As,
        #[regex("été", ignore(case))] Été,
        #[regex(r"\w+")] Name,
    } => list!(Token::lexer("SeLeCt ſelect ſelects o\u{212A} ÉTÉ AS ask"))
}

both! {
    a_keyword_with_a_rare_case_is_longer_than_an_ascii_name,
    "Ok(Ask)@0..4 Ok(Name)@5..6 Err(())@6..8 Ok(Name)@8..9 Ok(Is)@10..12 Err(())@13..15",
    [skip " "] enum Token {
        #[token("ask", ignore(case))] Ask,
        #[token("is", ignore(case))] Is,
        #[token("in", ignore(case))] In,
        #[regex("[a-zA-Z]+")] Name,
    } => list!(Token::lexer("aſk aſx IS ſ"))
}

both! {
    subpatterns_are_groups,
    "Ok(Two)@0..2 Ok(Bracket)@2..3",
    [subpattern letter = "a|b", subpattern two = "(?&letter){2}"] enum Token {
        #[regex("(?&two)")] Two,
        #[regex("[(?=!]")] Bracket,
    } => list!(Token::lexer("ab="))
}

both! {
    bytes_need_not_be_utf8,
    "Ok(High([255, 128]))@0..2 Ok(Any([195, 169]))@2..4 Ok(Nul)@4..5 Err(())@5..6",
    [utf8 = false] enum Token<'s> {
        #[regex(b"\xFF[\x80-\xFF]")] High(&'s [u8]),
        #[regex(".")] Any(&'s [u8]),
        #[token(b"\0", priority = 3)] Nul,
    } => list!(Token::lexer(b"\xFF\x80\xC3\xA9\0\x80"))
}

type Own<T> = Result<T, &'static str>;

both! {
    every_result_of_a_callback_has_its_meaning,
    "Ok(Unit)@0..1 Err(\"at 1\")@1..2 Err(\"own\")@3..4 Ok(Other)@4..5 Err(\"at 5\")@5..6 Ok(Value(7))@6..7 \
     Err(\"at 7\")@7..8 Err(\"own\")@8..9 Ok(Value(8))@10..11 Err(\"own\")@11..12 Ok(Other)@12..13 Err(\"own\")@15..16 \
     Err(\"at 16\")@16..17",
    [skip("o", |_| ())]
    [skip("p", |_| Own::<()>::Err("own"))]
    [error(String, callback = |lex| format!("at {}", lex.span().start))]
    enum Token {
        #[token("a", |_| true)]
        #[token("b", |_| false)]
        #[token("c", peer::skip)]
        #[token("d", |_| Own::<peer::Skip>::Err("own"))]
        #[token("e", |_| Token::Other)]
        #[token("f", |_| None)]
        #[token("m", |_| { peer::FilterResult::<_, String>::Emit(Token::Other) })]
        #[token("n", |_| peer::Filter::<()>::Skip)]
        Unit,
        #[token("g", |_| 7)]
        #[token("h", |_| None)]
        #[token("i", |_| Err("own"))]
        #[token("j", |_| peer::Filter::Skip)]
        #[token("k", callback = |_| peer::Filter::Emit(8))]
        #[token("l", |_| peer::FilterResult::Error("own"))]
        Value(u8),
        Other,
    } => list!(Token::lexer("abcdefghijklmnopq"))
}

both! {
    a_lexer_is_bumped_cloned_and_morphed,
    "2 \"<ab>\" \"1 2\" 0..4 Ok(Digit)@4..5 Ok(Digit)@6..7 Err(())@4..5 Err(())@5..6 Err(())@6..7",
    [extras = u8] enum Outer {
        #[token("<", |lex| { lex.extras += 1; lex.bump(3) })] Tag,
    }
    [extras = u32, skip " "] enum Inner { #[regex("[0-9]")] Digit, } =>
    let mut lexer = Outer::lexer_with_extras("<ab>1 2", 1);
    lexer.next();
    let inner = lexer.clone().morph::<Inner>();
    let state = format!("{} {:?} {:?} {:?}", inner.extras, inner.slice(), inner.remainder(), inner.span());
    format!("{state} {} {}", list!(inner), list!(lexer))
}

both! {
    a_partial_lexer_stops_before_what_is_undecided,
    "Some(Ok(Dots)) Some(Ok(Dot)) None 6..6",
    [skip " "] enum Token { #[token(".")] Dot, #[token("...")] Dots, } =>
    let mut lexer = peer::Lexer::<Token>::new_partial("... . ..");
    format!("{:?} {:?} {:?} {:?}", lexer.next(), lexer.next(), lexer.next(), lexer.span())
}

both! {
    assertions_add_nothing_to_a_match,
    "Ok(If)@0..2 Ok(Shout)@3..6 Ok(Name)@7..10 Ok(Do)@11..13 Ok(Last)@14..16 Ok(Final)@17..18",
    [skip "[ \n]"] enum Token {
        #[regex(r"if(?-u:\b)")] If,
        #[token("if!")] Shout,
        #[token("do", priority = 9)] Do,
        #[regex("[a-z]+")] Name,
        #[regex("[a-z]+(?m:$)", priority = 3)] Last,
        #[regex("[a-z]+$", priority = 5)] Final,
    } => list!(Token::lexer("if if! ifs do\nab\nc"))
}

both! {
    parameters_are_given_types_and_lifetimes,
    "Ok(Word(\"ab\"))@0..2 Ok(Fixed(\"x\"))@2..3",
    [lifetime = 's, type T = &'s str, extras = &'a str, crate = peer] enum Token<'s, 'a; T> {
        #[regex("[a-z]+")] Word(T),
        #[token("!", |lex| lex.extras)] Fixed(&'a str),
        Unused(&'s str),
    } => list!(Token::lexer_with_extras("ab!", "x"))
}

/// What a program has in scope, or forbids, does not reach the code that is derived.
#[forbid(warnings, unsafe_code, unused_assignments)]
mod surroundings {
    use retract_lex::Lex;

    use Token::*;

    type Result = Vec<Token<u8>>;

    fn find<'s, T: Default>(_: &mut retract_lex::Lexer<'s, Token<T>>) -> T {
        T::default()
    }

    #[derive(Lex, Debug, PartialEq)]
    enum Token<T>
    where
        T: Default,
    {
        #[token("none")]
        None,
        #[token("some")]
        Some,
        #[regex("[a-z]+", find)]
        Error(T),
        #[token(" ")]
        Ok,
    }

    #[test]
    fn do_not_matter() {
        let tokens: Result = Token::lexer("none some x").flatten().collect();
        assert_eq!(tokens, [None, Ok, Some, Ok, Error(0)]);
    }
}

#[test]
fn a_generic_callback_may_ask_for_a_source_that_can_be_indexed() {
    use retract_lex::Lex;

    fn next_byte<'s, T: Lex<'s>>(lexer: &mut retract_lex::Lexer<'s, T>) -> &'s str
    where
        T::Source: std::ops::Index<std::ops::Range<usize>, Output = str>,
    {
        lexer.bump(1);
        &lexer.source()[lexer.span().start + 1..lexer.span().end]
    }

    #[derive(Lex, Debug, PartialEq)]
    enum Token<'s> {
        #[token("\\", next_byte)]
        Escaped(&'s str),
    }
    assert_eq!(Token::lexer("\\n").next(), Some(Ok(Token::Escaped("n"))));
}
