//! flex's command line. Its options are read here, because clap cannot: `-C` takes a value only if
//! that is glued on, later options undo earlier ones, and each `%option` is also a long option.

use std::ffi::OsString;

use clap::{Arg, ArgAction, Command};
use lexopt::ValueExt;
use retract_generator::spec::FlexOptions;

/// The options that the help lists: the letter, the name, the value if there is one, and the job.
/// A name is also that of a `%option`, unless [`Arguments::apply`] says otherwise.
#[rustfmt::skip]
const OPTIONS: [(Option<char>, &str, &str, &str); 36] = [
    (Some('o'), "outfile", "FILE", "Write the scanner to FILE [default: lex.yy.c]"),
    (Some('t'), "stdout", "", "Write the scanner to standard output"),
    (None, "header-file", "FILE", "Write a header too"),
    (Some('P'), "prefix", "NAME", "Start external names with NAME in place of yy"),
    (Some('D'), "define", "NAME[=VALUE]", "Define a macro in the scanner"),
    (Some('L'), "noline", "", "Write no #line"),
    (Some('R'), "reentrant", "", "Keep the scanner's state in a yyscan_t"),
    (None, "bison-bridge", "", "Pass yylval to yylex"),
    (None, "bison-locations", "", "Pass yylval and yylloc to yylex"),
    (None, "yylineno", "", "Count lines"),
    (None, "nounistd", "", "Do not include unistd.h"),
    (Some('i'), "case-insensitive", "", "Ignore letter case in patterns"),
    (Some('s'), "nodefault", "", "Stop at input that no rule matches, and do not copy it"),
    (Some('I'), "interactive", "", "No effect: a terminal is read line by line"),
    (Some('B'), "batch", "", "No effect"),
    (Some('l'), "lex-compat", "", "Behave as AT&T lex does"),
    (Some('X'), "posix-compat", "", "Read ab{3} as (ab){3}"),
    (Some('d'), "debug", "", "Make the scanner trace its matches"),
    (Some('w'), "nowarn", "", "Give no warnings"),
    (Some('b'), "backup", "", "List in lex.backup where the scanner backs up"),
    (None, "backup-file", "FILE", "Write that list to FILE"),
    (Some('p'), "perf-report", "", "Say what slows the scanner"),
    (Some('v'), "verbose", "", "Print statistics"),
    (Some('C'), "layout", "aefFmr", "With r, take input with read(); the other letters choose flex's tables"),
    (Some('f'), "full", "", "The same as -Cfr"),
    (Some('F'), "fast", "", "The same as -CFr"),
    (Some('7'), "7bit", "", "No effect: every scanner takes all 256 bytes"),
    (Some('8'), "8bit", "", "No effect"),
    (Some('T'), "trace", "", "No effect: see `retract explain --spec`"),
    (None, "hex", "", "No effect"),
    (Some('+'), "c++", "", "Refused: there is no C++ class"),
    (None, "yyclass", "NAME", "Refused, likewise"),
    (None, "tables-file", "", "Refused: tables are compiled in"),
    (Some('S'), "skel", "FILE", "Refused: the skeleton cannot be replaced"),
    (Some('V'), "version", "", "Print the version of flex that this stands in for"),
    (Some('h'), "help", "", "Print help"),
];

/// What the command line says.
#[derive(Default)]
pub(super) struct Arguments {
    pub(super) options: FlexOptions,
    pub(super) wants_help: bool,
    pub(super) wants_version: bool,
    /// The files, and the options that flex does not have, for clap.
    pub(super) rest: Vec<OsString>,
}

impl Arguments {
    /// `own` has the options that flex does not. Each of them takes a value.
    pub(super) fn parse(words: Vec<OsString>, own: &Command) -> Result<Self, lexopt::Error> {
        let is_own = |name: &str| own.get_arguments().any(|arg| arg.get_long() == Some(name));
        let (mut parser, mut files) = (lexopt::Parser::from_args(words), Vec::new());
        let mut arguments = Self::default();
        while let Some(word) = parser.next()? {
            let name = match word {
                lexopt::Arg::Value(file) => {
                    files.push(file);
                    continue;
                }
                // POSIX has these two, and they ask for what is done anyway.
                lexopt::Arg::Short('c' | 'n') => continue,
                lexopt::Arg::Short('?') => "help".to_owned(),
                lexopt::Arg::Short(letter) => {
                    let found = OPTIONS.iter().find(|option| option.0 == Some(letter));
                    found.ok_or_else(|| word.unexpected())?.1.to_owned()
                }
                lexopt::Arg::Long(name) if is_own(name) => {
                    arguments.rest.push(format!("--{name}").into());
                    arguments.rest.push(parser.value()?);
                    continue;
                }
                lexopt::Arg::Long(name) => in_full(name).ok_or_else(|| word.unexpected())?,
            };
            arguments.apply(&name, &mut parser)?;
        }
        arguments.rest.push("--".into());
        arguments.rest.extend(files);
        Ok(arguments)
    }

    fn apply(&mut self, name: &str, parser: &mut lexopt::Parser) -> Result<(), lexopt::Error> {
        if let Some(advice) = FlexOptions::instead_of(name) {
            return Err(format!("`--{name}` is not supported; {advice}").into());
        }
        let options = &mut self.options;
        match name {
            "help" => self.wants_help = true,
            "version" => self.wants_version = true,
            "trace" | "hex" => {}
            "define" => {
                let definition = parser.value()?.string()?;
                let (name, value) = definition.split_once('=').unwrap_or((&definition, "1"));
                options.defines.push((name.to_owned(), value.to_owned()));
            }
            "layout" => {
                for letter in parser.optional_value().unwrap_or_default().string()?.chars() {
                    match letter {
                        'f' | 'F' => options.full = true,
                        'r' => options.read = true,
                        'a' | 'e' | 'm' => {}
                        _ => return Err(format!("`-C` takes aefFmr, and not {letter:?}").into()),
                    }
                }
            }
            _ if options.set_flag(name) => {}
            _ => {
                options.set_value(name, &parser.value()?.string()?);
                options.backup |= name == "backup-file";
            }
        }
        Ok(())
    }
}

/// The long option that `name` is, or is the start of if there is only one.
fn in_full(name: &str) -> Option<String> {
    let listed = OPTIONS.iter().map(|option| option.1).chain(["tables-verify"]);
    let flags = FlexOptions::flags().flat_map(|flag| [flag.to_owned(), format!("no{flag}")]);
    let all = listed.map(str::to_owned).chain(flags);
    let mut fitting =
        std::collections::BTreeSet::from_iter(all.filter(|all| all.starts_with(name)));
    fitting.take(name).or_else(|| fitting.pop_first().filter(|_| fitting.is_empty()))
}

/// Adds flex's options to a command, for its help, its manual page and its completions.
pub(super) fn describe(command: Command) -> Command {
    let described = OPTIONS.iter().map(|&(letter, name, value, job)| {
        let arg = Arg::new(name).short(letter).help(job).help_heading(None);
        let arg = if matches!(letter, Some('C' | 'D')) { arg } else { arg.long(name) };
        match value {
            "" => arg.action(ArgAction::SetTrue).overrides_with(name),
            _ => arg.action(ArgAction::Append).value_name(value),
        }
    });
    command.disable_help_flag(true).args(described)
}
