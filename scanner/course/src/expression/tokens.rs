//! The tokens of course notation, with all the spellings of each: signs, words and LaTeX.

use retract_scanner::regex::Span;

use crate::problem::{Problem, quoted};
use crate::reader::Reader;
use crate::signs::{self, is_blank, plain};

/// The most characters between the brackets of a class or a count.
const MAX_BRACKETED: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Any one of these symbols. With none it is the empty set.
    Symbols(Vec<char>),
    EmptyString,
    /// `Σ`
    Alphabet,
    /// An opening bracket, with the one that closes it.
    Open(char),
    Close(char),
    /// `+`, which is a union if an operand follows, and else repeats.
    Plus,
    Union,
    Intersection,
    Difference,
    Concatenation,
    /// A complement that is written before its operand.
    Not,
    /// One that is written after it.
    Complemented,
    /// At least and at most so many times.
    Repeat(usize, Option<usize>),
}

/// The token that a character is, unless it is a symbol.
pub(super) fn sign(c: char) -> Option<Token> {
    Some(match c {
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(c),
        '+' => Token::Plus,
        '|' | '∪' | '∣' | '⋃' | '∨' | '│' | '¦' | ',' => Token::Union,
        '∩' | '⋂' | '∧' => Token::Intersection,
        '∖' | '−' => Token::Difference,
        '·' | '∘' | '⋅' | '•' | '∙' | '◦' | '○' | '.' => Token::Concatenation,
        '¬' | '~' | '∁' => Token::Not,
        'ᶜ' => Token::Complemented,
        '⁺' => Token::Repeat(1, None),
        '?' => Token::Repeat(0, Some(1)),
        _ if signs::STAR.contains(c) => Token::Repeat(0, None),
        _ if signs::EMPTY_STRING.contains(c) => Token::EmptyString,
        _ if signs::EMPTY_SET.contains(c) => Token::Symbols(Vec::new()),
        _ if signs::ALPHABET.contains(c) => Token::Alphabet,
        _ => return None,
    })
}

/// The sign that each command of LaTeX stands for. A blank is for those that only lay text out.
const COMMANDS: [(&str, char); 26] = [
    ("varepsilon", 'ε'),
    ("epsilon", 'ε'),
    ("eps", 'ε'),
    ("lambda", 'ε'),
    ("Lambda", 'ε'),
    ("emptyset", '∅'),
    ("varnothing", '∅'),
    ("phi", '∅'),
    ("Sigma", 'Σ'),
    ("cup", '∪'),
    ("mid", '∪'),
    ("vert", '∪'),
    ("cap", '∩'),
    ("setminus", '∖'),
    ("cdot", '·'),
    ("circ", '·'),
    ("ast", '*'),
    ("star", '*'),
    ("neg", '¬'),
    ("overline", '¬'),
    ("left", ' '),
    ("right", ' '),
    ("mathtt", ' '),
    ("texttt", ' '),
    ("mathbf", ' '),
    ("mathrm", ' '),
];

struct Scanner<'a> {
    reader: &'a Reader,
    text: &'a str,
    at: usize,
    tokens: Vec<(Token, Span)>,
}

/// The tokens of `text[span]`.
pub(super) fn scan(text: &str, span: Span, reader: &Reader) -> Result<Vec<(Token, Span)>, Problem> {
    let mut scanner =
        Scanner { reader, text: &text[..span.end], at: span.start, tokens: Vec::new() };
    while let Some(c) = scanner.rest().chars().next() {
        let start = scanner.at;
        scanner.at += c.len_utf8();
        let token = scanner.token(c, start).map_err(|problem| problem.at(start..scanner.at))?;
        scanner.tokens.extend(token.map(|token| (token, start..scanner.at)));
    }
    Ok(scanner.tokens)
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (rest, after) = (self.rest(), self.rest().trim_start_matches(wanted));
        self.at += rest.len() - after.len();
        &rest[..rest.len() - after.len()]
    }

    /// The text up to a closing bracket, if one comes soon.
    fn bracketed(&self, closer: char) -> Option<&'a str> {
        let end = self.rest().char_indices().take(MAX_BRACKETED).find(|&(_, c)| c == closer);
        Some(&self.rest()[..end?.0])
    }

    /// The token that starts with `c`, which has been read, unless that is a blank.
    fn token(&mut self, c: char, start: usize) -> Result<Option<Token>, Problem> {
        if let Some(length) = self.empty_string_word(start) {
            self.at = start + length;
            return Ok(Some(Token::EmptyString));
        }
        let is_symbol = self.reader.is_symbol(c);
        let c = if is_symbol == Some(true) { c } else { plain(c) };
        let stands_apart =
            self.text[..start].ends_with(is_blank) && self.rest().starts_with(is_blank);
        let may_be_sign = is_symbol == Some(false);
        Ok(Some(match c {
            _ if is_blank(c) => return Ok(None),
            '\\' => return self.escape(),
            '^' => self.exponent()?,
            '[' => self.class()?.unwrap_or(Token::Open(']')),
            '{' => self.count()?.unwrap_or(Token::Open('}')),
            _ if is_symbol == Some(true) && !"()[]{}+|*?".contains(c) => self.symbol(c)?,
            'U' if may_be_sign || stands_apart => Token::Union,
            'u' if may_be_sign && stands_apart => Token::Union,
            '-' | '–' if may_be_sign => Token::Difference,
            _ if superscript(c).is_some() => {
                self.at = start;
                let digits = self.eat_while(|c| superscript(c).is_some());
                power(&String::from_iter(digits.chars().filter_map(superscript)))
            }
            _ => sign(c).map_or_else(|| self.symbol(c), Ok)?,
        }))
    }

    fn symbol(&self, symbol: char) -> Result<Token, Problem> {
        self.reader.check_symbol(symbol, &(0..0))?;
        Ok(Token::Symbols(vec![symbol]))
    }

    /// The length of the `eps` or `lambda` that starts here, unless its letters could be symbols.
    fn empty_string_word(&self, start: usize) -> Option<usize> {
        let (before, rest) = self.text.split_at(start);
        let is_here =
            |word: &&str| rest.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
        let (word, after) =
            rest.split_at(signs::EMPTY_STRING_WORDS.into_iter().find(is_here)?.len());
        let stands_apart =
            !before.ends_with(char::is_alphabetic) && !after.starts_with(char::is_alphabetic);
        let are_symbols: Option<Vec<bool>> =
            word.chars().map(|c| self.reader.is_symbol(c)).collect();
        are_symbols.map_or(stands_apart, |each| each.contains(&false)).then_some(word.len())
    }

    /// What follows a backslash: a command of LaTeX, or a sign that is meant as a symbol.
    fn escape(&mut self) -> Result<Option<Token>, Problem> {
        if let Some(&(_, c)) = COMMANDS.iter().find(|(name, _)| self.eat(name)) {
            return Ok(sign(c));
        }
        let Some(c) = self.rest().chars().next() else {
            return Err(Problem::new("bad-escape", "nothing follows this backslash"));
        };
        if c.is_ascii_lowercase() {
            let name = quoted(format!("\\{}", self.eat_while(|c| c.is_ascii_alphabetic())));
            return Err(Problem::new(
                "bad-escape",
                format!("{name} is no sign of course notation"),
            ));
        }
        self.at += c.len_utf8();
        match c {
            // These are LaTeX's braces and thin spaces, unless they are known to be symbols.
            '{' | '}' if self.reader.is_symbol(c) != Some(true) => Ok(sign(c)),
            ',' | ';' | ' ' if self.reader.is_symbol(c) == Some(false) => Ok(None),
            _ => self.symbol(c).map(Some),
        }
    }

    /// What follows `^`.
    fn exponent(&mut self) -> Result<Token, Problem> {
        self.eat_while(is_blank);
        let closer = [("{", "}"), ("(", ")")].into_iter().find(|(opener, _)| self.eat(opener));
        self.eat_while(is_blank);
        let digits = self.eat_while(|c| c.is_ascii_digit());
        let may_be_symbol = |c| self.reader.is_symbol(c) == Some(true) || self.has_used(c);
        if closer.is_none() && digits.chars().skip(1).any(may_be_symbol) {
            let help = format!("write `^{{{digits}}}`, or `^{{{}}}{}`", &digits[..1], &digits[1..]);
            return Err(
                Problem::new("bad-exponent", "it is unclear where this exponent ends").help(help)
            );
        }
        let stars = signs::STAR.split_inclusive(|_| true).chain([r"\ast", r"\star"]);
        let token = match digits {
            "" if stars.into_iter().any(|star| self.eat(star)) => Some(Token::Repeat(0, None)),
            "" if self.eat("+") || self.eat("⁺") => Some(Token::Repeat(1, None)),
            "" if self.eat("?") => Some(Token::Repeat(0, Some(1))),
            "" => (self.eat("c") || self.eat("C")).then_some(Token::Complemented),
            _ => Some(power(digits)),
        };
        let is_closed = closer.is_none_or(|(_, closer)| {
            self.eat_while(is_blank);
            self.eat(closer)
        });
        token.filter(|_| is_closed).ok_or_else(|| {
            Problem::new("bad-exponent", "`^` must be followed by `*`, `+`, a number or `c`")
                .help("for the empty string, write `ε`")
        })
    }

    /// Whether a character was among the last few symbols.
    fn has_used(&self, symbol: char) -> bool {
        let mut recent = self.tokens.iter().rev().take(MAX_BRACKETED);
        recent.any(|(token, _)| matches!(token, Token::Symbols(used) if used.contains(&symbol)))
    }

    /// The rest of `[ab]`, `[0-9]` or `[^a]`. Brackets round anything else only group.
    fn class(&mut self) -> Result<Option<Token>, Problem> {
        let Some(inside) = self.bracketed(']') else { return Ok(None) };
        let members = inside.strip_prefix('^').unwrap_or(inside);
        let is_class = members.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        let Some(class) = members.parse::<crate::Alphabet>().ok().filter(|_| is_class) else {
            return Ok(None);
        };
        self.at += inside.len() + 1;
        if members.len() < inside.len() {
            let all =
                self.reader.alphabet.as_ref().ok_or_else(|| needs_alphabet("a complement"))?;
            let others = all.symbols().iter().filter(|&&symbol| !class.contains(symbol));
            return Ok(Some(Token::Symbols(others.copied().collect())));
        }
        class.symbols().iter().try_for_each(|&symbol| self.symbol(symbol).map(drop))?;
        Ok(Some(Token::Symbols(class.symbols().to_vec())))
    }

    /// The rest of `{3}`, `{2,}` or `{2,4}` after an operand. If its digits are symbols, it is a set.
    fn count(&mut self) -> Result<Option<Token>, Problem> {
        let follows_operand = matches!(
            self.tokens.last(),
            Some((Token::Symbols(_) | Token::Alphabet | Token::Close(_), _))
        );
        let Some(inside) = self.bracketed('}').filter(|_| follows_operand) else { return Ok(None) };
        let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
        let (least, most) = (least.trim().parse::<usize>(), most.trim());
        let is_symbol = |c| self.reader.is_symbol(c).unwrap_or(c < '2' || self.has_used(c));
        let is_set = !most.is_empty() && inside.chars().filter(char::is_ascii_digit).all(is_symbol);
        let most = if most.is_empty() { Ok(None) } else { most.parse().map(Some) };
        let (Ok(least), Ok(most), false) = (least, most, is_set) else { return Ok(None) };
        self.at += inside.len() + 1;
        if most.is_some_and(|most| most < least) {
            return Err(Problem::new("backwards", "this range runs backwards"));
        }
        Ok(Some(Token::Repeat(least, most)))
    }
}

pub(super) fn needs_alphabet(what: &str) -> Problem {
    Problem::new("needs-alphabet", format!("{what} has no meaning without an alphabet"))
        .help("give the symbols with `--alphabet`, as in `--alphabet ab`")
}

fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find_map(|(raised, digit)| (raised == c).then_some(digit))
}

/// A count that is too large for a number is too large for the limits too.
fn power(digits: &str) -> Token {
    let count = digits.parse().unwrap_or(usize::MAX);
    Token::Repeat(count, Some(count))
}
