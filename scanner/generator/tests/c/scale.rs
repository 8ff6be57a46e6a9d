//! Long inputs and large automata. Where time is not linear, one of these takes hours.

use crate::support::{Folder, SANITIZED, STRICT};

/// A program that counts the matches and the bytes of each rule. Its input is made on the fly: for
/// each two arguments, so many copies of a text. `~` stands for NUL.
fn counter(rules: &[&str]) -> String {
    let start = r#"%option noyywrap
%{
static char **parts;
static unsigned long long done, matches[9], bytes[9];
static int produce(char *to, size_t most) {
    for (; *parts; parts += 2, done = 0) {
        size_t length = strlen(parts[1]), count = 0;
        unsigned long long total = strtoull(parts[0], NULL, 10) * length;
        if (done == total) continue;
        if (most > total - done) most = (size_t) (total - done);
        for (; count < most && count < length; count++) {
            char byte = parts[1][(done + count) % length];
            to[count] = byte == '~' ? '\0' : byte;
        }
        for (; count < most; count *= 2)
            memcpy(to + count, to, count < most - count ? count : most - count);
        done += most;
        return (int) most;
    }
    return 0;
}
#define YY_INPUT(to, got, most) got = produce(to, (size_t) (most))
#define YY_USER_ACTION matches[yy_act]++; bytes[yy_act] += (unsigned) yyleng;
#define ECHO
%}
%%
"#;
    let end = r#"
%%
int main(int count, char **words) {
    int rule;
    parts = words + (count > 0);
    yylex();
    for (rule = 1; rule <= YY_NUM_RULES; rule++)
        printf("%llu/%llu ", matches[rule], bytes[rule]);
    return yylex_destroy();
}
"#;
    [start, &rules.join("\n"), end].concat()
}

fn count(rules: &[&str], flags: &str, input: &str) -> String {
    let folder = Folder::new();
    folder.build("count", &counter(rules), &format!("cc -O1 {STRICT} {flags}"));
    folder.output(&format!("./count {input}"), "").trim_end().to_owned()
}

#[test]
#[ignore = "needs a C compiler"]
fn a_token_of_30_mb_may_hold_nul() {
    let input = "1 < 10000000 a~b 1 >";
    assert_eq!(count(&["\"<\"[^>]*>"], SANITIZED, input), "1/30000002 0/0");
    assert_eq!(
        count(&["\"<\"[^>]*> REJECT;"], "-DYY_READ_BUF_SIZE=9", input),
        "1/30000002 30000002/30000002"
    );
}

#[test]
#[ignore = "needs a C compiler"]
fn input_may_pass_4_gb() {
    // The last part leaves trails, whose offsets are beyond 32 bits.
    let input = format!("4400000 {}, 100000 a", "x".repeat(999));
    let expected = "4400000/4395600000 100000/100000 0/0 4400000/4400000";
    assert_eq!(count(&["x+", "a", "a*b"], "", &input), expected);
}

#[test]
#[ignore = "needs a C compiler"]
fn time_is_linear_where_flex_backs_up() {
    let all = "2000000/2000000";
    for (rules, expected) in [
        (&["a", "a*b"][..], format!("{all} 0/0 1/1")),
        (&["a", "(aa)*b", "(aaa)*b", "a(a{7})*b"], format!("{all} 0/0 0/0 0/0 1/1")),
        (&["a/a*c"], format!("{all} 1/1")),
        (&["(a|a*b)/a*c"], format!("{all} 1/1")),
        (&["(a|ab)/(aa)*c", "(a|ab)/a(aa)*c"], "1000000/1000000 1000000/1000000 1/1".to_owned()),
        (&["a input();", "a*b"], "1000000/1000000 0/0 1/1".to_owned()),
        (&["aa yyless(1);", "a*b"], "1999999/3999998 0/0 2/2".to_owned()),
        (&["a unput('x');", "x", "[ax]*b"], format!("{all} {all} 0/0 1/1")),
        (&["a yymore();", "c"], "2000000/2000001000000 1/2000001 0/0".to_owned()),
    ] {
        assert_eq!(count(rules, "", "2000000 a 1 c"), expected, "{rules:?}");
    }
}

/// The first is part code and part dense table. The second's table is in four arrays.
#[test]
#[ignore = "needs flex and a C compiler"]
fn a_large_automaton_falls_back_to_its_table() {
    for (word_count, table) in [(400, "a dense table"), (5000, "a table in four arrays")] {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut word = || String::from_iter((0..rng.usize(2..8)).map(|_| rng.alphabetic()));
        let words = Vec::from_iter((0..word_count).map(|_| word()));
        let rule = |(number, words): (usize, &[String])| {
            format!("{}  printf(\"<{number}>\");\n", words.join("|"))
        };
        let text = "%option main\n%%\n".to_owned()
            + &String::from_iter(words.chunks(20).enumerate().map(rule));
        let input = String::from_iter(words.iter().map(|known| format!("{known}{}", word())));

        assert!(crate::support::generate("large", &text).statistics.contains(table));
        let folder = Folder::new();
        folder.build_with_flex("theirs", &text);
        folder.build("ours", &text, &format!("cc {STRICT}"));
        assert!(folder.output("./ours", &input) == folder.output("./theirs", &input));
    }
}
