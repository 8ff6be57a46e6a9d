//! Positions and checkpoints.

use retract_lex::{Checkpoint, Lex, Lexer, Position};

use crate::modes;

#[derive(Lex, Debug, Clone, PartialEq)]
#[lex(skip r"[ \r\n]+")]
enum Token {
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[regex(r"[a-zé]+|[/*.]|[0-9]+(\.[0-9]+)?")]
    Other,
}

#[test]
fn positions_count_lines_and_characters() {
    let mut lexer = Token::lexer("é a\r\n /*\n*/");
    let mut places = Vec::new();
    while lexer.next().is_some() {
        let (end, start) = (lexer.end_position(), lexer.position());
        places.push([start.line, start.column, end.line, end.column]);
    }
    assert_eq!(places, [[1, 1, 1, 2], [1, 3, 1, 4], [2, 2, 3, 3]]);
}

type Entry<T> = (Result<T, ()>, usize, Position);

/// The tokens, and a checkpoint before each.
fn scan<'s, T: Lex<'s, Extras = (), Error = ()>>(
    mut lexer: Lexer<'s, T>,
) -> (Vec<Entry<T>>, Vec<Checkpoint>) {
    let (mut tokens, mut checkpoints) = (Vec::new(), vec![lexer.checkpoint()]);
    while let Some(token) = lexer.next() {
        tokens.push((token, lexer.span().end, lexer.position()));
        checkpoints.push(lexer.checkpoint());
    }
    (tokens, checkpoints)
}

/// Inserts at each place, and scans again from the last checkpoint that survives. Gives how far back
/// that was for the last place.
fn insert_everywhere<T>(text: &str, insertions: &[&str]) -> usize
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = ()> + Clone + PartialEq + std::fmt::Debug,
{
    let ((tokens, checkpoints), mut distance) = (scan(T::lexer(text)), 0);
    for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
        let kept =
            checkpoints.iter().rposition(|checkpoint| checkpoint.survives_change_at(at)).unwrap();
        distance = at - checkpoints[kept].offset();
        for insertion in insertions {
            let changed = [&text[..at], insertion, &text[at..]].concat();
            let again =
                [tokens[..kept].to_vec(), scan(Lexer::<T>::resume(&changed, &checkpoints[kept])).0];
            assert_eq!(again.concat(), scan(T::lexer(&changed)).0, "{changed:?}");
        }
    }
    distance
}

#[test]
fn scanning_again_from_a_checkpoint_gives_the_tokens_of_the_new_text() {
    let text = "a 1. é\n/* b */\n".repeat(10);
    assert!(insert_everywhere::<Token>(&text, &["*/", "/*", "5", "\n"]) < 80);
}

#[test]
fn no_checkpoint_survives_that_follows_a_comment_which_a_change_could_close() {
    let text = "a /* b".to_owned() + &" c\n".repeat(60);
    assert!(insert_everywhere::<Token>(&text, &["*/"]) > 180);
}

#[test]
fn a_checkpoint_keeps_the_modes() {
    let text = "a \"b ${ c \"d\" /* /* */ */ } e\" f ".repeat(3);
    assert!(insert_everywhere::<modes::Token>(&text, &["\"", "}", "/*"]) < 5);
    let (_, checkpoints) = scan(modes::Token::lexer("a \"${b}\""));
    let same =
        Vec::from_iter(checkpoints.iter().map(|other| other.has_same_state(&checkpoints[0])));
    assert_eq!(same, [true, true, false, false, false, false, true]);
}
