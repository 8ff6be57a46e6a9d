//! Pascal for logos: it scans bytes, keywords are tokens, and comments are skipped with `memchr`.
//! The dialects `fpc` and `delphi` are known as far as the race's corpora need.

use logos::{Lexer, Logos, Skip};
use retract_diagrams::pascal::Kind;

use crate::Record;

/// Each variant has the number of its [`Kind`], so no table stands between the two.
#[derive(Logos, Clone, Copy)]
#[repr(u16)]
#[logos(utf8 = false, extras = Mode)]
#[logos(subpattern quoted = br"(?-u)'[^'\r\n]*'")]
#[logos(subpattern code = r"#([0-9]+|\$[0-9a-fA-F]+|&[0-7]+|%[01]+)")]
#[logos(subpattern string = r"((?&quoted)|(?&code))((?&quoted)|(?&code)|\^[?-_a-z])*")]
#[logos(skip r"[ \t\n\v\f\r\x1a]+")]
#[logos(skip("//", line_comment))]
#[logos(skip(r"\{", braces))]
#[logos(skip(r"\(\*", parens))]
#[rustfmt::skip]
enum Token {
    #[token("and", ignore(case))] And = Kind::And as u16,
    #[token("array", ignore(case))] Array = Kind::Array as u16,
    #[token("as", ignore(case))] As = Kind::As as u16,
    #[token("begin", ignore(case))] Begin = Kind::Begin as u16,
    #[token("case", ignore(case))] Case = Kind::Case as u16,
    #[token("class", ignore(case))] Class = Kind::Class as u16,
    #[token("const", ignore(case))] Const = Kind::Const as u16,
    #[token("constructor", ignore(case))] Constructor = Kind::Constructor as u16,
    #[token("destructor", ignore(case))] Destructor = Kind::Destructor as u16,
    #[token("dispinterface", ignore(case))] Dispinterface = Kind::Dispinterface as u16,
    #[token("div", ignore(case))] Div = Kind::Div as u16,
    #[token("do", ignore(case))] Do = Kind::Do as u16,
    #[token("downto", ignore(case))] Downto = Kind::Downto as u16,
    #[token("else", ignore(case))] Else = Kind::Else as u16,
    #[token("end", ignore(case))] End = Kind::End as u16,
    #[token("except", ignore(case))] Except = Kind::Except as u16,
    #[token("exports", ignore(case))] Exports = Kind::Exports as u16,
    #[token("file", ignore(case))] File = Kind::File as u16,
    #[token("finalization", ignore(case))] Finalization = Kind::Finalization as u16,
    #[token("finally", ignore(case))] Finally = Kind::Finally as u16,
    #[token("for", ignore(case))] For = Kind::For as u16,
    #[token("function", ignore(case))] Function = Kind::Function as u16,
    #[token("goto", ignore(case))] Goto = Kind::Goto as u16,
    #[token("if", ignore(case))] If = Kind::If as u16,
    #[token("implementation", ignore(case))] Implementation = Kind::Implementation as u16,
    #[token("in", ignore(case))] In = Kind::In as u16,
    #[token("inherited", ignore(case))] Inherited = Kind::Inherited as u16,
    #[token("initialization", ignore(case))] Initialization = Kind::Initialization as u16,
    #[token("interface", ignore(case))] Interface = Kind::Interface as u16,
    #[token("is", ignore(case))] Is = Kind::Is as u16,
    #[token("label", ignore(case))] Label = Kind::Label as u16,
    #[token("library", ignore(case))] Library = Kind::Library as u16,
    #[token("mod", ignore(case))] Mod = Kind::Mod as u16,
    #[token("nil", ignore(case))] Nil = Kind::Nil as u16,
    #[token("not", ignore(case))] Not = Kind::Not as u16,
    #[token("object", ignore(case))] Object = Kind::Object as u16,
    #[token("of", ignore(case))] Of = Kind::Of as u16,
    #[token("or", ignore(case))] Or = Kind::Or as u16,
    #[token("packed", ignore(case))] Packed = Kind::Packed as u16,
    #[token("procedure", ignore(case))] Procedure = Kind::Procedure as u16,
    #[token("program", ignore(case))] Program = Kind::Program as u16,
    #[token("property", ignore(case))] Property = Kind::Property as u16,
    #[token("raise", ignore(case))] Raise = Kind::Raise as u16,
    #[token("record", ignore(case))] Record = Kind::Record as u16,
    #[token("repeat", ignore(case))] Repeat = Kind::Repeat as u16,
    #[token("resourcestring", ignore(case))] Resourcestring = Kind::Resourcestring as u16,
    #[token("set", ignore(case))] Set = Kind::Set as u16,
    #[token("shl", ignore(case))] Shl = Kind::Shl as u16,
    #[token("shr", ignore(case))] Shr = Kind::Shr as u16,
    #[token("string", ignore(case))] StringKeyword = Kind::StringKeyword as u16,
    #[token("then", ignore(case))] Then = Kind::Then as u16,
    #[token("threadvar", ignore(case))] Threadvar = Kind::Threadvar as u16,
    #[token("to", ignore(case))] To = Kind::To as u16,
    #[token("try", ignore(case))] Try = Kind::Try as u16,
    #[token("type", ignore(case))] Type = Kind::Type as u16,
    #[token("unit", ignore(case))] Unit = Kind::Unit as u16,
    #[token("until", ignore(case))] Until = Kind::Until as u16,
    #[token("uses", ignore(case))] Uses = Kind::Uses as u16,
    #[token("var", ignore(case))] Var = Kind::Var as u16,
    #[token("while", ignore(case))] While = Kind::While as u16,
    #[token("with", ignore(case))] With = Kind::With as u16,
    #[token("xor", ignore(case))] Xor = Kind::Xor as u16,
    #[token("+")] Plus = Kind::Plus as u16,
    #[token("-")] Minus = Kind::Minus as u16,
    #[token("*")] Star = Kind::Star as u16,
    #[token("/")] Slash = Kind::Slash as u16,
    #[token("=")] Equal = Kind::Equal as u16,
    #[token("<>")] NotEqual = Kind::NotEqual as u16,
    #[token("<")] Less = Kind::Less as u16,
    #[token("<=")] LessEqual = Kind::LessEqual as u16,
    #[token(">")] Greater = Kind::Greater as u16,
    #[token(">=")] GreaterEqual = Kind::GreaterEqual as u16,
    #[token("(")] LeftParen = Kind::LeftParen as u16,
    #[token(")")] RightParen = Kind::RightParen as u16,
    #[token("[")] #[token("(.")] LeftBracket = Kind::LeftBracket as u16,
    #[token("]")] #[token(".)")] RightBracket = Kind::RightBracket as u16,
    #[token(".")] Dot = Kind::Dot as u16,
    #[token("..")] DotDot = Kind::DotDot as u16,
    #[token(",")] Comma = Kind::Comma as u16,
    #[token(":")] Colon = Kind::Colon as u16,
    #[token(";")] Semicolon = Kind::Semicolon as u16,
    #[token(":=")] Assign = Kind::Assign as u16,
    #[token("@")] At = Kind::At as u16,
    #[token("+=")] PlusAssign = Kind::PlusAssign as u16,
    #[token("-=")] MinusAssign = Kind::MinusAssign as u16,
    #[token("*=")] StarAssign = Kind::StarAssign as u16,
    #[token("/=")] SlashAssign = Kind::SlashAssign as u16,
    #[token("**")] StarStar = Kind::StarStar as u16,
    #[token("><")] SymmetricDifference = Kind::SymmetricDifference as u16,
    #[token("<<")] ShiftLeft = Kind::ShiftLeft as u16,
    #[token(">>")] ShiftRight = Kind::ShiftRight as u16,
    #[regex("&?[a-zA-Z_][a-zA-Z0-9_]*")] Identifier = Kind::Identifier as u16,
    #[regex(r"[0-9]{1,19}|\$[0-9a-fA-F]+|&[0-7]+|%[01]+")] Integer = Kind::Integer as u16,
    #[regex(r"[0-9]+(\.[0-9]+|(\.[0-9]*)?[eE][+-]?[0-9]+)")] Real = Kind::Real as u16,
    #[regex("(?&string)")] String = Kind::String as u16,
    #[regex(br"(?-u)(?&string)?'[^'\r\n]*", allow_greedy = true)] UnclosedString = Kind::UnclosedString as u16,
    #[regex(br#"(?-u)"[^"\r\n]*""#)] DoubleQuotedString = Kind::DoubleQuotedString as u16,
    #[regex(br"(?-u)[\x80-\xff]+")] IllegalCharacter = Kind::IllegalCharacter as u16,
    // These need a second look.
    #[token("^")] Caret = SPECIAL,
    #[token("asm", ignore(case))] Asm,
    #[token("bitpacked", ignore(case))] Bitpacked,
    #[token("operator", ignore(case))] Operator,
    #[regex("[0-9]{20,}")] LongInteger,
    #[regex(r"[0-9]+\.")] NumberAndPoint,
}

const SPECIAL: u16 = 200;

#[derive(Logos)]
#[logos(utf8 = false, extras = Mode)]
#[logos(skip r"[ \t\n\v\f\r\x1a]+")]
#[logos(skip("//", line_comment))]
#[logos(skip(r"\{", braces))]
#[logos(skip(r"\(\*", parens))]
enum Assembly {
    #[token("end", ignore(case))]
    End,
    #[regex(br#"(?-u)[@.%$&]?[a-zA-Z0-9_]+|'[^'\r\n]*'|"[^"\r\n]*"|[\x80-\xff]+"#)]
    Text,
}

#[derive(Default)]
struct Mode {
    delphi: bool,
}

pub(crate) fn scan(text: &[u8], records: &mut [Record]) -> usize {
    let (mut lexer, mut count) = (Token::lexer(text), 0);
    while let Some(token) = lexer.next() {
        let token = token.unwrap_or(Token::IllegalCharacter);
        if (token as u16) < SPECIAL {
            records[count] = Record::new(token as u16, lexer.span());
            count += 1;
        } else {
            (lexer, count) = special(token, lexer, records, count);
        }
    }
    count
}

#[cold]
fn special<'t>(
    token: Token,
    mut lexer: Lexer<'t, Token>,
    records: &mut [Record],
    count: usize,
) -> (Lexer<'t, Token>, usize) {
    let mut span = lexer.span();
    let kind = match token {
        Token::Caret => match control_characters(lexer.remainder(), &records[..count]) {
            0 => Kind::Caret,
            length => {
                span.end += length;
                Kind::String
            }
        },
        Token::Bitpacked | Token::Operator if lexer.extras.delphi => Kind::Identifier,
        Token::Bitpacked => Kind::Bitpacked,
        Token::Operator => Kind::Operator,
        Token::LongInteger => match String::from_utf8_lossy(lexer.slice()).parse::<u64>() {
            Ok(_) => Kind::Integer,
            Err(_) => Kind::NumberTooLarge,
        },
        Token::NumberAndPoint => match lexer.remainder() {
            [b'.' | b')' | b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                span.end -= 1;
                Kind::Integer
            }
            _ => Kind::Real,
        },
        _ => Kind::Asm,
    };
    records[count] = Record::new(kind as u16, span.clone());
    if kind == Kind::Asm && (count == 0 || records[count - 1].kind != Kind::Dot as u32) {
        return assembly(lexer.morph(), records, count + 1);
    }
    if span != lexer.span() {
        lexer = Token::lexer_with_extras(lexer.source(), std::mem::take(&mut lexer.extras));
        lexer.bump(span.end);
    }
    (lexer, count + 1)
}

fn assembly<'t>(
    mut lexer: Lexer<'t, Assembly>,
    records: &mut [Record],
    mut count: usize,
) -> (Lexer<'t, Token>, usize) {
    while let Some(token) = lexer.next() {
        let kind = if let Ok(Assembly::End) = token { Kind::End } else { Kind::AsmText };
        records[count] = Record::new(kind as u16, lexer.span());
        count += 1;
        if kind == Kind::End {
            break;
        }
    }
    (lexer.morph(), count)
}

/// How many bytes after a caret belong to a string such as `^M^J`.
fn control_characters(rest: &[u8], before: &[Record]) -> usize {
    use Kind::*;
    let mut kinds = before.iter().rev().map(|record| Kind::ALL[record.kind as usize]);
    let is_word = |at| matches!(rest.get(at), Some(b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_'));
    let starts_string = matches!(rest, [b'?'..=b'_' | b'a'..=b'z', ..])
        && !(is_word(0) && is_word(1))
        && match [kinds.next(), kinds.next()] {
            [_, None | Some(Dot)] => false,
            [Some(Identifier | Nil | RightParen | RightBracket | Caret | String | Colon), _] => {
                false
            }
            [Some(Equal), _] => {
                kinds.find(|kind| matches!(kind, Type | Const | Begin)) != Some(Type)
            }
            _ => true,
        };
    if !starts_string {
        return 0;
    }
    let controls = 1 + 2 * rest[1..].chunks(2).take_while(|pair| pair[0] == b'^').count();
    let mut after = Token::lexer(&rest[controls..]);
    let goes_on = matches!(after.next(), Some(Ok(Token::String))) && after.span().start == 0;
    controls + if goes_on { after.span().end } else { 0 }
}

fn line_comment<'t, T: Logos<'t, Source = [u8]>>(lexer: &mut Lexer<'t, T>) -> Skip {
    let rest = lexer.remainder();
    lexer.bump(memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()));
    Skip
}

fn braces<'t, T: Logos<'t, Source = [u8], Extras = Mode>>(lexer: &mut Lexer<'t, T>) -> Skip {
    let (rest, mut depth) = (lexer.remainder(), 1);
    let starts_with = |text: &[u8], word: &[u8]| {
        text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    if starts_with(rest, b"$mode ") {
        lexer.extras.delphi = starts_with(rest[6..].trim_ascii_start(), b"delphi");
    }
    let end = memchr::memchr2_iter(b'{', b'}', rest).find(|&at| {
        depth += if rest[at] == b'{' { i32::from(!lexer.extras.delphi) } else { -1 };
        depth == 0
    });
    lexer.bump(end.map_or(rest.len(), |at| at + 1));
    Skip
}

fn parens<'t, T: Logos<'t, Source = [u8], Extras = Mode>>(lexer: &mut Lexer<'t, T>) -> Skip {
    let (rest, mut depth) = (lexer.remainder(), 1);
    let end = memchr::memchr_iter(b'*', rest).find(|&at| {
        if rest.get(at + 1) == Some(&b')') {
            depth -= 1;
        } else if rest[..at].ends_with(b"(") {
            depth += i32::from(!lexer.extras.delphi);
        }
        depth == 0
    });
    lexer.bump(end.map_or(rest.len(), |at| at + 2));
    Skip
}
