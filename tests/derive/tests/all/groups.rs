use retract_lex::Lex;

#[derive(Lex, Debug, PartialEq)]
#[lex(skip " ")]
enum Token<'s> {
    #[regex(r"(?<year>\d{4})-(?<month>\d\d)(-(?<day>\d\d))?")]
    Date { day: Option<u8>, month: u8, year: &'s str },
    #[regex(r"(?<key>\w+)=(?<value>\w*)")]
    Pair(String, &'s str),
    #[regex(r"(?<digits>[0-9]+)(?<unit>[km])?!", |lex, unit, digits| {
        assert!(lex.slice().starts_with(digits));
        digits.parse::<u32>().ok().map(|n| n * unit.map_or(1, |_| 1000))
    })]
    Amount(u32),
    #[regex("<(?<inner>[a-z]+)>")]
    Whole(&'s str),
    #[regex("#(?<byte>[0-9]+)")]
    Byte { byte: u8 },
    #[regex("@(?:(?<type>[a-zé]),)+(?=;)")]
    Last { r#type: char },
    #[token(";", |_| (1, 2))]
    Two(u8, u8),
}

fn only(text: &str) -> Result<Token<'_>, ()> {
    Token::lexer(text).next().unwrap()
}

#[test]
fn groups_fill_fields_by_name_or_in_order() {
    assert_eq!(only("2024-05-17"), Ok(Token::Date { day: Some(17), month: 5, year: "2024" }));
    assert_eq!(only("2024-05-1"), Ok(Token::Date { day: None, month: 5, year: "2024" }));
    assert_eq!(only("clé="), Ok(Token::Pair("clé".into(), "")));
}

#[test]
fn a_closure_names_the_groups_that_it_wants() {
    assert_eq!([only("12k!"), only("12!")], [Ok(Token::Amount(12_000)), Ok(Token::Amount(12))]);
}

#[test]
fn one_field_without_a_name_holds_the_whole_lexeme() {
    assert_eq!(only("<b>"), Ok(Token::Whole("<b>")));
}

#[test]
fn a_group_that_does_not_parse_is_an_error() {
    assert_eq!([only("#255"), only("#256")], [Ok(Token::Byte { byte: 255 }), Err(())]);
}

#[test]
fn a_repeated_group_holds_its_last_round() {
    assert_eq!(only("@a,é,;"), Ok(Token::Last { r#type: 'é' }));
}

#[test]
fn a_callback_fills_several_fields_with_a_tuple() {
    assert_eq!(only(";"), Ok(Token::Two(1, 2)));
}
