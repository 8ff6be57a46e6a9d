//! What compilers, linkers and Makefiles see of a scanner.

use crate::support::{Folder, STRICT, generate};

/// Between them they reach each part of the skeleton, and leave each out.
const OPTIONS: [&str; 6] = [
    "",
    "reentrant bison-locations stack yylineno array prefix=\"x\" extra-type=\"struct undeclared *\"",
    "bison-locations stack yylineno array debug read noyywrap",
    "reentrant main debug stdinit always-interactive reject",
    "never-interactive nounistd nodefault noinput nounput stack noyy_push_state noyy_pop_state \
     noyy_top_state noyy_scan_buffer noyy_scan_bytes noyy_scan_string noyyget_text noyyset_lineno",
    "reentrant noyyalloc noyyrealloc noyyfree noyyget_extra noyyset_in noyywrap",
];

const RULES: [&str; 2] = [
    "",
    "if return 1;\nelse return 2;\n[a-z]+ return 3;\n[ \\n]+\n^#.* yymore();\n1+/1*2 yyless(1);\n\
     \"...\" |\n<<EOF>> return 4;\n",
];

#[test]
#[ignore = "needs gcc and clang"]
fn no_compiler_warns() {
    let folder = Folder::new();
    // The names of a user's macros and start conditions must not meet ours.
    let start = "%x state size buffer text end c n i b\n%top{\n#define YYSTYPE int\n#define YYLTYPE int\n}\n";
    let mut files = String::new();
    for (index, (options, rules)) in OPTIONS.iter().flat_map(|o| RULES.map(|r| (o, r))).enumerate()
    {
        folder
            .generate(&format!("s{index}"), &format!("%option 8bit {options}\n{start}%%\n{rules}"));
        folder.write(&format!("h{index}.c"), format!("#include \"s{index}.h\"\n"));
        files += &format!(" s{index}.c h{index}.c");
    }
    let more = "-Wshadow -Wconversion -Wsign-conversion -Wcast-qual -Wundef";
    let in_c = "-Wmissing-prototypes -Wstrict-prototypes -Wdeclaration-after-statement";
    for compiler in [
        format!("gcc -std=c99 -O2 -c {in_c}"),
        "g++ -x c++ -c".to_owned(),
        format!("clang -std=c99 -fsyntax-only {in_c}"),
        "clang -x c++ -std=c++17 -fsyntax-only".to_owned(),
    ] {
        folder.succeed(&format!("{compiler} {STRICT} {more}{files}"));
    }
}

#[test]
#[ignore = "needs libfl and a C compiler"]
fn it_links_with_or_without_libfl() {
    let folder = Folder::new();
    folder.generate("scan", "%%\na  putchar('b');\n");
    folder.write("main.c", "int yylex(void); int main(void) { return yylex(); }");
    let wrap = "int yywrap(void) { return puts(\"!\") >= 0; }\n";
    folder.write("wrap.c", format!("#include <stdio.h>\n{wrap}"));
    folder.write("whole.c", format!("#include \"scan.c\"\n{wrap}"));
    for (files, expected) in [
        ("scan.c -lfl", "bc"),
        ("scan.c main.c", "bc"),
        ("scan.c main.c -lfl", "bc"),
        ("scan.c main.c wrap.c", "bc!\n"),
        ("whole.c -lfl", "bc!\n"),
    ] {
        folder.succeed(&format!("cc {STRICT} {files} -o program"));
        assert_eq!(folder.output("./program", "ac"), expected, "{files}");
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn scanners_with_prefixes_share_a_program() {
    let folder = Folder::new();
    let rules = "noyywrap\n%x NEVER\n%%\n[a-z]+ return yyleng;\n";
    folder.generate("one", &format!("%option prefix=\"one\" {rules}"));
    folder
        .generate("two", &format!("%option prefix=\"two_\" reentrant extra-type=\"long\" {rules}"));
    folder.generate("own", &format!("%{{\n#include \"own.h\"\n%}}\n%option {rules}"));
    let main = r#"#include "one.h"
#include "two.h"
#include "own.h"
int main(void) {
    yyscan_t two;
    int NEVER = 0;
    two_lex_init_extra(7L, &two);
    one_scan_string("a");
    two__scan_string("bb", two);
    printf("%d %d %d %ld ", onelex(), two_lex(two), yylex(), two_get_extra(two));
    printf("%s %s %s", onetext, two_get_text(two), yytext);
    return NEVER;
}
"#;
    folder.write("main.c", main);
    folder.succeed(&format!("cc {STRICT} main.c one.c two.c own.c -o program"));
    assert_eq!(folder.output("./program", "ccc"), "1 2 3 7 a bb ccc");
}

#[test]
fn line_directives_lead_to_the_specification_and_back() {
    let text =
        "%top{\nint top;\n}\n%{\nint first;\n%}\n%%\n  int local;\na {\n  act(); }\n%%\nint last;";
    let code = String::from_utf8(generate("scan", text).code).unwrap();
    let (mut is_users, mut number, mut checked) = (false, 1, 0);
    for (own_number, line) in (1..).zip(code.lines()) {
        if let Some((next, file)) = line.strip_prefix("#line ").and_then(|r| r.split_once(' ')) {
            (is_users, number) = (file == "\"scan.l\"", next.parse().unwrap());
            continue;
        }
        if is_users {
            assert!(text.lines().nth(number - 1).unwrap().contains(line), "{number}: {line}");
            checked += usize::from(line.contains(';'));
        } else {
            assert_eq!(number, own_number);
        }
        number += 1;
    }
    assert_eq!(checked, 5);
    let code = generate("scan", &format!("%option noline\n{text}")).code;
    assert!(!String::from_utf8(code).unwrap().contains("#line"));
}

#[test]
fn the_report_on_backing_up_is_one_line_if_there_is_none() {
    assert_eq!(generate("scan", "%%\n[a-z]+ ;\nabc ;\n").backup, "No backing up.\n");
    let report = generate("scan", "%x A\n%%\n<A>abc ;\n").backup;
    assert_eq!(report.lines().count(), 2);
    assert!(report.contains("In A, \"ab\" leads to it"), "{report}");
}

#[test]
fn only_a_specification_that_uses_a_feature_has_its_code() {
    let has = |rules: &str, word: &str| {
        String::from_utf8(generate("scan", &format!("%%\n{rules}\n")).code).unwrap().contains(word)
    };
    for (rule, word) in [("a REJECT;", "yy_path"), ("a yymore();", "yy_more_len")] {
        assert!(has(rule, word));
        assert!(!has("a /* REJECT yymore() */ return 1;", word));
    }
}
