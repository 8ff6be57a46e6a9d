//! Tests of `retract flex`: its options, its files and its exit statuses. The generator's tests run
//! the scanners that it writes.

use std::fs;

use assert_cmd::Command;
use pretty_assertions::assert_eq;

use crate::support::{Folder, Run};

const RETRACT: &str = env!("CARGO_BIN_EXE_retract");
const WORDS: &str = "%%\n[a-z]+  return 1;\n";

fn run_in(folder: &Folder, program: &str, args: &str, input: &str) -> Run {
    let mut command = Command::new(program);
    command.current_dir(folder.path("")).args(shlex::split(args).unwrap());
    let output = command.write_stdin(input).output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let status = output.status.code().unwrap();
    Run { status, stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

/// Runs in a new folder that holds `spec` as `a.l`.
fn flex(spec: &str, args: &str) -> (Run, Folder) {
    let folder = Folder::new(&[("a.l", spec)]);
    (run_in(&folder, RETRACT, &format!("flex {args}"), spec), folder)
}

/// The names of the files that were written.
fn written(folder: &Folder) -> String {
    let entries = fs::read_dir(folder.path("")).unwrap();
    let mut names =
        Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
    names.retain(|name| name != "a.l");
    names.sort();
    names.join(" ")
}

#[test]
fn files_are_named_as_flex_names_them() {
    let rows = [
        ("", "a.l", "lex.yy.c"),
        ("", "", "lex.yy.c"),
        ("", "-oscan.c a.l", "scan.c"),
        ("", "a.l -8swo scan.c", "scan.c"),
        ("", "--outfile=scan.c --header-file scan.h a.l", "scan.c scan.h"),
        ("", "--out scan.c --head=scan.h -- a.l", "scan.c scan.h"),
        ("", "-Pzz -b a.l", "lex.backup lex.zz.c"),
        ("", "-t --backup-file=b.txt a.l", "b.txt"),
        ("", "-C a.l", "lex.yy.c"),
        (
            "",
            "-Cfe -CFa -Cem -f -F -7 -8 -I -B -c -n -L -w --noyywrap --max-states 99 a.l",
            "lex.yy.c",
        ),
        ("%option outfile=\"own.c\" header=\"own.h\"\n", "-o other.c a.l", "own.c own.h"),
        ("%option prefix=\"own\"\n", "a.l", "lex.own.c"),
        ("%option outfile=\"own.c\"\n", "-t a.l", ""),
    ];
    for (options, args, files) in rows {
        let (run, folder) = flex(&format!("{options}{WORDS}"), args);
        assert_eq!((run.status, &*run.stderr, &*written(&folder)), (0, "", files), "{args}");
        assert_eq!(run.stdout.contains("FLEX_SCANNER"), args.starts_with("-t"), "{args}");
    }
}

#[test]
fn an_argument_does_what_its_option_does() {
    let rows = [
        ("-i", "caseless"),
        ("-s", "nodefault"),
        ("-d", "debug"),
        ("-L", "noline"),
        ("-l", "lex-compat"),
        ("-X", "posix-compat"),
        ("-R --bison-locations", "reentrant bison-locations"),
        ("--always-interactive", "always-interactive"),
        ("-Cr", "read"),
        ("-P zz", "prefix=\"zz\""),
        ("--yylineno --noyy_scan_string", "yylineno noyy_scan_string"),
    ];
    let code = |option: &str, args: &str| {
        flex(&format!("%option {option}\n%%\nab{{2}}  return 1;\n"), &format!("-t {args} a.l"))
            .0
            .stdout
    };
    let plain = code("", "");
    for (args, option) in rows {
        assert!(code("", args) == code(option, "") && code("", args) != plain, "{args}");
    }
    assert!(code("", "-DONE -D TWO=2").contains("#define ONE 1\n#define TWO 2\n"));
}

#[test]
fn each_failure_has_status_1_and_writes_nothing() {
    let rows = [
        (WORDS, "--bogus a.l", "'--bogus'"),
        (WORDS, "--b a.l", "'--b'"),
        (WORDS, "-Z a.l", "'-Z'"),
        (WORDS, "-Cq a.l", "'q'"),
        (WORDS, "a.l -o", "missing argument"),
        (WORDS, "--max-states many a.l", "'many'"),
        (WORDS, "b.l", "cannot read b.l"),
        (WORDS, "-o no/a.c a.l", "cannot write no/a.c"),
        (WORDS, "-P a/b a.l", "the prefix \"a/b\""),
        (WORDS, "-+ a.l", "`--c++` is not supported; there is no C++ scanner class"),
        (WORDS, "--tables-file=t a.l", "`--tables-file` is not supported"),
        (WORDS, "-Smine a.l", "`--skel` is not supported"),
        (WORDS, "-o a.l a.l", "would overwrite a.l"),
        (WORDS, "--header-file=./a.l a.l", "would overwrite a.l"),
        (WORDS, "--header-file=lex.yy.c a.l", "would overwrite lex.yy.c"),
        ("%option backup backup-file=\"a.l\"\n%%\n", "a.l", "would overwrite a.l"),
        ("%option c++\n%%\n", "a.l", "a.l:1:9: error[unsupported]: `%option c++` is not supported"),
        ("%option noyywarp\n%%\n", "", "<stdin>:1:9: error[unknown-option]"),
        ("%%\n(a ;\n", "-w a.l", "a.l:2:1: error[unclosed]"),
        ("%%\n(a|b)*a(a|b){9} ;\n", "--max-states 99 a.l", "error[limit]"),
    ];
    for (spec, args, message) in rows {
        let (run, folder) = flex(spec, args);
        assert!(run.status == 1 && run.stderr.contains(message), "{args}: {run:#?}");
        assert_eq!((&*run.stdout, &*written(&folder)), ("", ""), "{args}");
        assert_eq!(fs::read_to_string(folder.path("a.l")).unwrap(), spec);
    }
}

#[test]
fn several_files_are_read_as_one() {
    let folder = Folder::new(&[("a.l", WORDS), ("b.l", "\nif  return 2;\n")]);
    let run = run_in(&folder, RETRACT, "flex -t a.l b.l", "");
    assert!(run.stderr.starts_with("b.l:2:1: warning[hidden-rule]"), "{}", run.stderr);
    assert!(run.status == 0 && run.stdout.contains("#line 2 \"b.l\""));
    assert_eq!(run_in(&folder, RETRACT, "flex -wt a.l b.l", "").stderr, "");
}

#[test]
fn the_reports_say_what_costs_time() {
    let backup = |spec| fs::read_to_string(flex(spec, "-b -CF -p -p a.l").1.path("lex.backup"));
    assert_eq!(backup(WORDS).unwrap(), "No backing up.\n");
    assert!(backup("%%\nabc ;\n").unwrap().contains("\"ab\""));
    let report = flex("%%\na+/b+c REJECT;\n", "-pv a.l").0.stderr;
    assert!(
        report.starts_with("a.l:2: both sides")
            && report.contains("REJECT")
            && report.contains("NFA states")
    );
}

#[cfg(unix)]
#[test]
fn a_link_named_flex_or_lex_is_the_subcommand() {
    let folder = Folder::new(&[("flex.l", WORDS)]);
    for name in ["flex", "lex"] {
        let link = folder.path(name);
        std::os::unix::fs::symlink(RETRACT, &link).unwrap();
        assert_eq!(run_in(&folder, &link, "--version", "").stdout, "flex 2.6.4 (retract)\n");
        // What libpcap's configure asks.
        let probe = run_in(&folder, &link, "--header-file=/dev/null --nounistd -t", "%%\n");
        assert!(probe.status == 0 && probe.stdout.contains("yylex"), "{}", probe.stderr);
    }
    let redirected = run_in(&folder, "sh", "-c './flex -o flex.l < flex.l'", "");
    assert!(redirected.status == 1 || !cfg!(target_os = "linux"));
}

#[cfg(unix)]
#[test]
#[ignore = "needs make, bison and cc"]
fn a_project_builds_with_make_bison_and_a_link() {
    let folder = Folder::new(&[
        ("Makefile", include_str!("fixtures/units/Makefile")),
        ("scan.l", include_str!("fixtures/units/scan.l")),
        ("parse.y", include_str!("fixtures/units/parse.y")),
    ]);
    std::os::unix::fs::symlink(RETRACT, folder.path("flex")).unwrap();
    for make in ["PATH=$PWD:$PATH make", &format!("make -B LEX=\"{RETRACT} flex\"")] {
        let built = run_in(&folder, "sh", &format!("-c '{make}'"), "");
        assert_eq!((built.status, &*built.stderr), (0, ""));
        assert!(fs::read_to_string(folder.path("scan.c")).unwrap().contains("retract"));
        let sums = "2 m + 30 CM\n(* a (* b *)\n *) 5mm\n7 km\n1m\n";
        let expected = "2300 mm\n5 mm\nline 4: syntax error at \"k\"\n1000 mm\n";
        assert_eq!(run_in(&folder, &folder.path("units"), "", sums).stdout, expected);
    }
}
