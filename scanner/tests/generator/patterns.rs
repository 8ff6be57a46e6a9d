//! Each form of pattern, with what it matches.

use pretty_assertions::assert_eq;

use crate::support::{parse, rules, scan};

/// Rows of a pattern, an input and its matches.
fn check(prelude: &str, rows: &[(&str, &str, &str)]) {
    for (pattern, input, expected) in rows {
        let spec = parse(&format!("{prelude}%%\n{pattern} act();\n"));
        assert_eq!(scan(&spec, input), *expected, "{pattern}");
    }
}

#[test]
fn classes() {
    check(
        "",
        &[
            ("[]a-]+", "]a-b", "1:]a- 0:b"),
            ("[^]a]+", "b\n]", "1:b\n 0:]"),
            ("[a^ \"]+", "a^ \"", "1:a^ \""),
            ("[[:digit:][:upper:]]+", "1Aa", "1:1A 0:a"),
            ("[[:^alpha:]]+", "1 a", "1:1  0:a"),
            ("[a-z]{-}[aeiou]{+}[0-9]+", "b1a", "1:b1 0:a"),
            ("[\\x41-\\103\\]]+", "ABC]D", "1:ABC] 0:D"),
            ("[äö]+", "öä", "1:öä"),
            (".+", "a\nb", "1:a 0:\n 1:b"),
        ],
    );
}

#[test]
fn repetition_escapes_and_strings() {
    check(
        "",
        &[
            ("ab{2}", "abbb", "1:abb 0:b"),
            ("a{2,3}", "aaaaaa", "1:aaa 1:aaa"),
            ("a{2,}", "aaaaba", "1:aaaa 0:b 0:a"),
            ("ba{0,1}", "bbaa", "1:b 1:ba 0:a"),
            ("\"a*\\\"\"+", "a*\"a*\"", "1:a*\"a*\""),
            ("a\"\"b", "ab", "1:ab"),
            ("\\0\\t\\x7e\\176\\ \\q", "\0\t~~ q", "1:\0\t~~ q"),
            ("a^$b<", "a^$b<", "1:a^$b<"),
            ("é+", "ééè", "1:éé 0:è"),
        ],
    );
    check("%option posix-compat\n", &[("ab{2}", "abab", "1:abab")]);
}

#[test]
fn flags() {
    check(
        "word ab\n",
        &[
            ("(?i:a{word}(?-i:c))", "AaBcAABC", "1:AaBc 0:A 0:A 0:B 0:C"),
            ("(?i:[^a])", "Ab", "0:A 1:b"),
            ("(?s:.+)", "a\nb", "1:a\nb"),
            ("(?x: a /* one */\n  [ ] \\  b)", "a  b", "1:a  b"),
            ("a(?# a comment )b", "ab", "1:ab"),
        ],
    );
    check("%option noyywrap case-insensitive\n", &[("if[[:upper:]]", "iFx", "1:iFx")]);
}

#[test]
fn names_are_parenthesised_unless_they_hold_an_anchor() {
    check(
        "either a|b\nfirst ^a\nlast a$\nlater {digit}+ /* a comment */\ndigit [0-9]\n",
        &[
            ("x{either}+", "xab", "1:xab"),
            ("{first}", "aa", "1:a 0:a"),
            ("{last}", "aa\n", "0:a 1:a 0:\n"),
            ("{later}", "12", "1:12"),
        ],
    );
}

#[test]
fn anchors_and_trailing_context() {
    check(
        "",
        &[
            ("^a|b", "bb\na", "1:b 0:b 0:\n 1:a"),
            ("a|b$", "a\nb", "1:a 0:\n 0:b"),
            ("a+/b", "aab", "1:aa 0:b"),
            ("a/b+", "abb", "1:a 0:b 0:b"),
            ("p+q*/q+r", "pqqr", "1:pq 0:q 0:r"),
            ("zx*/xy*", "zxxy", "1:zx 0:x 0:y"),
            ("(a|ab)/b*c", "abbc", "1:ab 0:b 0:c"),
            ("a*/b", "bab", "0:b 1:a 0:b"),
        ],
    );
    assert_eq!(scan(&rules(&["ab", "a/bc"]), "abc"), "2:a 0:b 0:c");
}

#[test]
fn unicode() {
    check(
        "%option unicode\n",
        &[
            ("\\p{XID_Start}\\p{XID_Continue}*", "été1 变量", "1:été1 0:  1:变量"),
            ("[\\p{Greek}0-9]{-}[β]+", "α1β", "1:α1 0:β"),
            ("\\P{L}", "€é", "1:€ 0:é"),
            (".", "😀é", "1:😀 1:é"),
            ("[^а-я]", "жЖ", "0:ж 1:Ж"),
            ("(?i:straßé)", "STRAẞÉ", "1:STRAẞÉ"),
            ("\\xe9\\u{1F600}\\u20ac", "é😀€", "1:é😀€"),
        ],
    );
    assert_eq!(scan(&parse("%option unicode\n%%\n.+ a();"), b"a\xffb"), "1:a 0:\u{fffd} 1:b");
}

#[test]
fn course_notes_quote_nothing() {
    let spec = parse(
        "Auxiliary Definitions\nsign = + | -\ndigit → 0 … 9\n\nTranslation Rules\n\
         (sign | ε) DIGIT+ (. digit+)? (E [+-]? digit+)?  {return NUMBER}\n\
         (   {return 1}\n)   {return 2}\n*   {return 3}\n**  {return 4}\n{   {return 5}\n\
         : = | / | '|'   {return 6}\n\" \"\n",
    );
    assert_eq!(
        scan(&spec, "-1.5E+3 (***){:=/|"),
        "1:-1.5E+3 8:  2:( 5:** 4:* 3:) 6:{ 7::= 7:/ 7:|"
    );
}
