//! Each part of flex's interface, in a program that must print the same with both generators.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use pretty_assertions::assert_eq;

use crate::support::{Folder, SANITIZED, STRICT};

/// Builds the program with each generator, and gives what both print: output, then errors.
fn both(text: &str, input: &str) -> String {
    let folder = Folder::new();
    folder.write("second", "two\n");
    folder.build_with_flex("theirs", text);
    folder.build("ours", text, &format!("cc -std=c99 {STRICT} {SANITIZED}"));
    let [theirs, ours] = ["./theirs", "./ours"].map(|program| {
        let output = folder.run(program, input);
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        (text, output.status.code())
    });
    assert_eq!(ours, theirs);
    ours.0
}

fn ours(text: &str, input: &str) -> String {
    let folder = Folder::new();
    folder.build("ours", text, &format!("cc -std=c99 {STRICT} {SANITIZED}"));
    folder.output("./ours", input)
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn more_input_comes_from_yywrap_an_end_rule_or_yyrestart() {
    let text = r#"
    static int turn;
%%
[a-z]+  printf("<%s>", yytext);
<<EOF>> { printf("end %d;", turn); if (turn++ != 1) yyterminate(); rewind(yyin); }
%%
int yywrap(void) { return turn++ == 0 ? (yyin = fopen("second", "r")) == NULL : (turn--, 1); }
int main(void) {
    yylex();
    rewind(yyin);
    yyrestart(yyin);
    yylex();
    rewind(stdin);
    yyin = stdin;
    return yylex();
}
"#;
    assert_eq!(both(text, "one"), "<one><two>\nend 1;<two>\nend 2;<two>\nend 3;<one>end 4;");
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn the_users_macros_take_the_place_of_ours() {
    let text = r#"%option noyywrap nodefault
%{
#define YY_DECL static double scan(int *count)
#define YY_USER_INIT printf("init;")
#define YY_USER_ACTION { ++*count; printf("%d/%d ", yy_act, YY_NUM_RULES); }
#define YY_BREAK { putchar('|'); break; }
#define YY_FATAL_ERROR(message) (printf("fatal: %s", message), exit(0))
#define YY_INPUT(to, got, most) { int c = getchar(); got = c == EOF ? YY_NULL : (to[0] = (char) c, 1); }
%}
%%
    int seen = 0;
if   |
else  seen++;
[a-z]+  return seen + 0.5;
" "
%%
int main(void) { int count = 0; for (;;) { double got = scan(&count); printf("%g %d;", got, count); } }
"#;
    let expected = "init;1/5 |4/5 |2/5 |4/5 |3/5 2.5 5;5/5 fatal: flex scanner jammed";
    assert_eq!(both(text, "if else x?"), expected);
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn a_reentrant_scanner_has_all_its_accessors_and_uses_the_users_allocator() {
    let text = r#"%option reentrant bison-locations noyywrap yylineno stack extra-type="int *"
%option noyyalloc noyyrealloc noyyfree
%x INNER
%{
typedef long YYSTYPE;
typedef struct { int line; } YYLTYPE;
static int live;
%}
%%
"("  yy_push_state(INNER, yyscanner);
<INNER>[0-9]+  { *yylval = atol(yytext); yylloc->line = yylineno; ++*yyextra; return 1; }
<INNER>")"  { printf("top %d;", yy_top_state(yyscanner)); yy_pop_state(yyscanner); }
<*>\n  ECHO;
%%
void *yyalloc(size_t size, yyscan_t s) { (void) s; live++; return malloc(size); }
void *yyrealloc(void *old, size_t size, yyscan_t s) { (void) s; return realloc(old, size); }
void yyfree(void *old, yyscan_t s) { (void) s; live -= old != NULL; free(old); }
int main(void) {
    yyscan_t s;
    YYSTYPE value;
    YYLTYPE place;
    int count = 0;
    printf("%d;", yylex_init(NULL) && errno == EINVAL);
    yylex_init_extra(&count, &s);
    yyset_out(stderr, s);
    yyset_debug(0, s);
    yy_scan_string("\n(12\n)(345", s);
    yyset_lineno(10, s);
    yyset_column(3, s);
    while (yylex(&value, &place, s))
        printf("%s %d %ld %d %d %d;", yyget_text(s), yyget_leng(s), *yyget_lval(s),
               yyget_lloc(s)->line, yyget_column(s), *yyget_extra(s));
    printf("%d %d;", yyget_lineno(s), yyget_out(s) == stderr);
    yylex_destroy(s);
    printf("%d", live);
    return 0;
}
"#;
    assert_eq!(both(text, ""), "1;12 2 12 11 0 1;top 0;345 3 345 12 0 2;12 1;0\n\n");
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn the_undocumented_names_of_large_projects_are_there() {
    let text = r#"%option reentrant noyywrap never-interactive stack prefix="core_yy"
%{
#ifndef FLEX_SCANNER
#error
#endif
#define YY_EXTRA_TYPE const char *
#undef fprintf
#define fprintf(file, format, message) (printf("caught %s", message), exit(0))
static void report(yyscan_t yyscanner);
static yyconst flex_int16_t one = 1;
%}
%%
[a-z]+  { report(yyscanner); printf("%d;", (int) (yy_bp - YY_CURRENT_BUFFER_LVALUE->yy_ch_buf)); }
" "     YY_CURRENT_BUFFER->yy_at_bol = one;
^"!"    { printf("%d;", yyg->yy_start_stack_ptr); yy_pop_state(yyscanner); }
%%
static void report(yyscan_t yyscanner) {
    printf("%s %d ", ((struct yyguts_t *) yyscanner)->yyextra_r, ((struct yyguts_t *) yyscanner)->yyleng_r);
}
int main(void) {
    static char text[] = "ab cde !\0";
    static yyscan_t s;
    yylex_init(&s);
    yy_init_globals(s);
    core_yyset_extra("extra", s);
    printf("%d;", yy_scan_buffer(text, 4, s) == NULL && text[9] == YY_END_OF_BUFFER_CHAR);
    yy_scan_buffer(text, sizeof text, s);
    return core_yylex(s);
}
"#;
    assert_eq!(both(text, ""), "1;extra 2 0;extra 3 3;0;caught start-condition stack underflow");
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn a_trace_names_each_rule() {
    let text = "%option debug main\n%%\na+ ;\nb/c ;\n";
    let expected = "c--(end of buffer or a NUL)\n--accepting rule at line 3 (\"aa\")\n\
        --accepting rule at line 4 (\"bc\")\n--accepting default rule (\"c\")\n\
        --(end of buffer or a NUL)\n--EOF (start condition 0)\n";
    assert_eq!(both(text, "aabc"), expected);
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn an_array_keeps_its_text_through_unput_and_has_a_limit() {
    let text = r#"%option main
%array
%{
#define YYLMAX 8
%}
%%
ab  { unput('y'); unput('x'); strcat(yytext, "+"); yymore(); }
[x-z]+  printf("%s;", yytext);
"#;
    assert_eq!(both(text, "abz xxxxxxxx"), "ab+xyz; token too large, exceeds YYLMAX\n");
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn an_array_keeps_the_text_of_yymore_for_the_next_file() {
    let text = r#"%array
%%
[a-z]  yymore();
\n  printf("<%s>", yytext);
%%
int yywrap(void) { return yyin != stdin || (yyin = fopen("second", "r")) == NULL; }
int main(void) { return yylex(); }
"#;
    assert_eq!(both(text, "one"), "<onetwo\n>");
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn reject_works_through_a_macro_and_on_changed_text() {
    let rules = "%%\nabc { yytext[0] = 'X'; AGAIN; }\nab/c |\na[a-z]* { printf(\"%s;\", yytext); AGAIN; }\n";
    let by_macro = format!("%option main reject\n%{{\n#define AGAIN REJECT\n%}}\n{rules}");
    let in_place = format!("%option main\n{}", rules.replace("AGAIN", "REJECT"));
    for text in [by_macro, in_place] {
        assert_eq!(both(&text, "abc"), "Xb;Xbc;Xb;X;Xbc");
    }
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn directives_between_rules_hold_for_the_actions() {
    let text = r#"%option main
%%
a  ;
%{
#undef YY_USER_ACTION
#define YY_USER_ACTION putchar('!');
#if 0
%}
b  never();
%{
#endif
%}
c  ;
"#;
    assert_eq!(both(text, "aca"), "!");
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn a_destroyed_scanner_starts_afresh_and_a_flushed_buffer_is_read_again() {
    let text = r#"%option noyywrap yylineno
%x OTHER
%%
"!"  { YY_FLUSH_BUFFER; printf("flushed;"); }
\n   BEGIN OTHER;
<OTHER>.  return 1;
%%
int main(void) {
    yy_scan_string("a\nbc");
    yylex();
    printf("%d %d;", yylineno, YYSTATE);
    yylex_destroy();
    printf("%d %d;", yylineno, YYSTATE);
    yylex();
    return yylex_destroy();
}
"#;
    assert_eq!(both(text, "x!lost"), "a2 1;1 0;xflushed;");
}

/// flex's scanner fails or crashes on each of these.
#[test]
#[ignore = "needs a C compiler"]
fn what_flex_cannot_do_works() {
    let text = r#"%option noyywrap
%%
"$"  { int n; for (n = 0; n < 100000; n++) unput('a'); }
a+   printf("%d;", yyleng);
"@"  { while (input()) {} printf("%s;", yytext); }
%%
int main(void) {
    char own[] = {'$', 0, 0};
    YY_BUFFER_STATE buffer = yy_scan_buffer(own, 3);
    yylex();
    yy_delete_buffer(buffer);
    buffer = yy_scan_string("@ to the end");
    yylex();
    yy_delete_buffer(buffer);
    yylex();
    return yylex_destroy();
}
"#;
    assert_eq!(ours(text, "aa"), "100000;@;2;");

    let text =
        "%option main\n%array\n%%\nab yymore();\ncd { yyless(1); printf(\"%s;\", yytext); }\n";
    assert_eq!(ours(text, "abcd"), "a;bc;d");
}

/// A scanner that read ahead would leave this test waiting.
#[test]
#[ignore = "needs a C compiler"]
fn interactive_input_is_answered_line_by_line() {
    for option in ["always-interactive", "read"] {
        let rules = "[a-z]+ printf(\"%d\", yyleng);\n\\n { ECHO; fflush(stdout); }\n";
        let folder = Folder::new();
        folder.build("ours", &format!("%option main {option}\n%%\n{rules}"), "cc");
        let mut command = folder.command("./ours");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (line, answer) in [("one three\n", "3 5"), ("\n", ""), ("four\n", "4")] {
            child.stdin.as_ref().unwrap().write_all(line.as_bytes()).unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), answer);
        }
        assert!(child.wait().unwrap().success());
    }
}
