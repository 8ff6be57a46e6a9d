//! The layout of a flex file, start conditions, and what is understood of actions.

use pretty_assertions::assert_eq;
use retract_scanner::spec::Change::{self, Begin, Pop, Push};
use retract_scanner::{Input, Lexer, Options};

use crate::support::{language, parse, scan};

const EVERY_PART: &str = r#"/* A comment
%% that holds a section mark. */
%top{
    struct point { int x; };
}
%{
const char *closer = "%}";
%}
%option noyywrap yylineno prefix="a b" outfile = "x.c"
%pointer
%e 2000
    int indented;
%s ONE
%x TWO THREE
word    [a-z]+

%%
    int local;
%{
    local = 0;
%}
"if"    |
"do"    {
            puts("}"); putchar('}'); /* } */ // }
            return KEYWORD;
        }
    /* A comment between
       rules. */
{word}  %{ return (WORD); %}
<TWO>{
    "1"         return '1';
    <THREE>{
        "2"     ;
    }
    <<EOF>>     yyterminate();
}
<*>" "
<<EOF>>  return END;
%%
int main() { %% }
"#;

#[test]
fn every_part_of_a_file_is_read_whatever_its_line_ends() {
    for line_end in ["\n", "\r\n", "\r"] {
        let spec = parse(&format!("\u{feff}{}\x1a", EVERY_PART.replace('\n', line_end)));
        let rules = spec.rules.iter().map(|rule| {
            let returns = rule.action.returns.as_deref();
            (spec.text(&rule.span), &rule.conditions[..], returns, rule.action.is_empty)
        });
        let expected: [(_, &[usize], _, _); 6] = [
            ("\"if\"", &[0, 1], Some("KEYWORD"), false),
            ("\"do\"", &[0, 1], Some("KEYWORD"), false),
            ("{word}", &[0, 1], Some("WORD"), false),
            ("\"1\"", &[2], Some("'1'"), false),
            ("\"2\"", &[2, 3], None, true),
            ("\" \"", &[0, 1, 2, 3], None, true),
        ];
        assert_eq!(Vec::from_iter(rules), expected);
    }
}

#[test]
fn a_stray_quote_stays_within_its_block() {
    let spec = parse("%{\n#warning 5\" disks\n%}\n%%\n\"a\" %{ return A; %}\nb ;");
    assert_eq!(scan(&spec, "ab"), "1:a 2:b");
}

#[test]
fn plain_actions_are_understood_and_others_are_warned_of() {
    let rows: [(&str, Option<&str>, &[Change], usize); 19] = [
        ("BEGIN A;", None, &[Begin(1)], 0),
        ("{ BEGIN(0); return X; }", Some("X"), &[Begin(0)], 0),
        ("yy_push_state(A, scanner); yy_pop_state();", None, &[Push(1), Pop], 0),
        ("{ yy.push(Condition::A); return Token::Open; }", Some("Open"), &[Push(1)], 0),
        ("return Token::Number(parse(yy.text(), 10));", Some("Number"), &[], 0),
        ("{ let s: &'static str = r#\"}\"#; return Token::S { s }; }", Some("S"), &[], 0),
        ("return BEGIN;", Some("BEGIN"), &[], 0),
        ("puts(\"BEGIN(A); REJECT\"); /* yyless(0) */", None, &[], 0),
        ("{ if (x) { f(); } else g(); BEGIN(A); return Y; }", Some("Y"), &[Begin(1)], 0),
        ("return lookup(yytext);", None, &[], 0),
        ("return x ? A : B;", None, &[], 0),
        ("{ if (x) return A; return B; }", None, &[], 0),
        ("if (--depth == 0) BEGIN(A);", None, &[], 1),
        ("{ for (;;) { f(); BEGIN(A); } }", None, &[], 1),
        ("{ if (x) return A; BEGIN(A); }", None, &[], 1),
        ("BEGIN(x ? A : 0);", None, &[], 1),
        ("BEGIN(caller);", None, &[], 1),
        ("{ yyless(1); yymore(); REJECT; }", None, &[], 3),
        ("yy.less(1); return Token::X;", Some("X"), &[], 1),
    ];
    for (code, returns, changes, warnings) in rows {
        let spec = parse(&format!("%x A\n%%\na {code}\n"));
        let action = &spec.rules[0].action;
        let found =
            (action.returns.as_deref(), &action.changes[..], spec.unfollowed_actions().len());
        assert_eq!(found, (returns, changes, warnings), "{code}");
    }
}

#[test]
fn a_function_or_macro_that_steers_is_warned_of() {
    let spec = parse(
        "%{\n#define ENTER(c) \\\n  BEGIN(c)\n#define TOKEN(t) return t\nvoid comment(void);\n%}\n%%\n\
         a comment();\nb ENTER(0);\nc TOKEN(C);\nd count();\ne twice();\n%%\n\
         void comment(void) { while (input() != '/') {} }\nvoid count() { n++; }\n\
         void twice() { comment(); comment(); }",
    );
    let warnings = spec.unfollowed_actions();
    let names = warnings.iter().map(|warning| spec.text(&warning.span));
    assert_eq!(Vec::from_iter(names), ["comment", "ENTER", "twice"]);
}

#[test]
fn conditions_are_inclusive_or_exclusive() {
    let spec = parse(
        "%s S\n%x X\n%%\ns BEGIN(S);\nx BEGIN(X);\n<S,X>a f();\n<*>i BEGIN(INITIAL);\nb f();",
    );
    assert_eq!(scan(&spec, "absabxabib"), "0:a 5:b 1:s 3:a 5:b 2:x 3:a 0:b 4:i 5:b");
}

#[test]
fn the_stack_nests() {
    let spec = parse("%x C\n%%\n<*>\\( yy_push_state(C);\n<C>\\) yy_pop_state();\n<C>. ;\n. f();");
    assert_eq!(scan(&spec, "((a)b)c)"), "1:( 1:( 3:a 2:) 3:b 2:) 4:c 4:)");
}

#[test]
fn an_empty_lexeme_may_change_the_condition() {
    let spec = parse("%x A\n%%\n\" \"*/a BEGIN(A);\n<A>a BEGIN(INITIAL);");
    assert_eq!(scan(&spec, "a a"), "1: 2:a 1:  2:a");
}

#[test]
fn a_scan_that_is_stuck_says_why_and_goes_on() {
    let rows = [
        ("%%\na yy_pop_state();\nb ;", "a rule pops the stack of start conditions, which is empty"),
        (
            "%%\n\"\"/a BEGIN(0);\nb ;",
            "rules keep changing the start condition here without reading anything",
        ),
        ("%x A\n%%\nb ;", "no rule matches \"a\" in start condition INITIAL"),
    ];
    for (source, message) in rows {
        let mut lexer: Lexer =
            Lexer::new(language(&parse(source)), Input::memory("aba"), &Options::default());
        let problems = std::iter::from_fn(|| lexer.next().map(|_| lexer.problem())).flatten();
        assert_eq!(Vec::from_iter(problems.map(|problem| problem.message)), [message; 2]);
    }
}
