//! [`FlexOptions`]: flex's `%option`s, which `retract flex` also sets from its arguments. They shape
//! the C that is printed.

use std::collections::BTreeSet;

/// The functions that `%option noNAME` leaves out.
const FUNCTIONS: &str = "input unput yy_push_state yy_pop_state yy_top_state yy_scan_buffer \
    yy_scan_bytes yy_scan_string yyalloc yyrealloc yyfree yyget_debug yyset_debug yyget_extra \
    yyset_extra yyget_leng yyget_text yyget_column yyset_column yyget_lineno yyset_lineno yyget_in \
    yyset_in yyget_out yyset_out yyget_lval yyset_lval yyget_lloc yyset_lloc";

/// The other options that [`FlexOptions::set_flag`] knows.
const FLAGS: &str = "7bit 8bit align always-interactive array backup batch bison-bridge \
    bison-locations case-insensitive case-sensitive caseful caseless debug default ecs fast full \
    interactive lex-compat line main meta-ecs never-interactive perf-report pointer posix \
    posix-compat read reentrant reject stack stdinit stdout unistd verbose warn yylineno yymore \
    yywrap";

/// The options that [`FlexOptions::set_value`] knows.
const VALUED: &str = "backup-file extra-type header header-file outfile prefix";

/// The value of each of flex's options.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FlexOptions {
    /// Whether the scanner never asks if its input is a terminal, and takes it to be one.
    pub always_interactive: bool,
    /// Whether `yytext` is an array.
    pub array: bool,
    /// Whether to report the states that back up.
    pub backup: bool,
    /// Where that report goes.
    pub backup_file: Option<String>,
    /// Whether `yylex` takes `yylval`.
    pub bison_bridge: bool,
    /// Whether it takes `yylloc` too.
    pub bison_locations: bool,
    /// Whether patterns ignore letter case.
    pub caseless: bool,
    /// Whether the scanner traces its matches.
    pub debug: bool,
    /// Whether input that no rule matches is copied to the output. If not, it is fatal.
    pub default_rule: bool,
    /// The names and values of macros to define.
    pub defines: Vec<(String, String)>,
    /// The type of `yyextra`.
    pub extra_type: Option<String>,
    /// Whether uncompressed tables were asked for, which in flex makes a batch scanner.
    pub full: bool,
    /// Where the header goes.
    pub header_file: Option<String>,
    /// Whether the scanner reads ahead only when it must.
    pub interactive: Option<bool>,
    /// Whether to behave as AT&T lex does.
    pub lex_compat: bool,
    /// Whether to print `#line`.
    pub line_directives: bool,
    /// Whether to print a `main` that calls `yylex`.
    pub main: bool,
    /// Whether the scanner never asks if its input is a terminal, and takes it to be none.
    pub never_interactive: bool,
    /// Where the scanner goes.
    pub outfile: Option<String>,
    /// Whether to report what slows the scanner.
    pub perf_report: bool,
    /// Whether `ab{3}` is `(ab){3}`.
    pub posix_compat: bool,
    /// What stands for `yy` in external names.
    pub prefix: Option<String>,
    /// Whether input comes from `read`, and not through stdio.
    pub read: bool,
    /// Whether the state is in a `yyscan_t`, and not in globals.
    pub reentrant: bool,
    /// Whether `REJECT` is used, if the specification says so.
    pub reject: Option<bool>,
    /// Whether there is a stack of start conditions.
    pub stack: bool,
    /// Whether `yyin` and `yyout` start as `stdin` and `stdout`, and not as null.
    pub stdinit: bool,
    /// Whether the scanner goes to standard output.
    pub stdout: bool,
    /// Whether the scanner may include `unistd.h`.
    pub unistd: bool,
    /// Whether to print statistics.
    pub verbose: bool,
    /// Whether to give warnings.
    pub warn: bool,
    /// Whether the scanner counts lines.
    pub yylineno: bool,
    /// Whether `yymore` is used, if the specification says so.
    pub yymore: Option<bool>,
    /// Whether the scanner calls `yywrap` at the end of its input.
    pub yywrap: bool,
    omitted: BTreeSet<&'static str>,
}

impl Default for FlexOptions {
    fn default() -> Self {
        Self {
            always_interactive: false,
            array: false,
            backup: false,
            backup_file: None,
            bison_bridge: false,
            bison_locations: false,
            caseless: false,
            debug: false,
            default_rule: true,
            defines: Vec::new(),
            extra_type: None,
            full: false,
            header_file: None,
            interactive: None,
            lex_compat: false,
            line_directives: true,
            main: false,
            never_interactive: false,
            outfile: None,
            perf_report: false,
            posix_compat: false,
            prefix: None,
            read: false,
            reentrant: false,
            reject: None,
            stack: false,
            stdinit: false,
            stdout: false,
            unistd: true,
            verbose: false,
            warn: true,
            yylineno: false,
            yymore: None,
            yywrap: true,
            omitted: BTreeSet::new(),
        }
    }
}

impl FlexOptions {
    /// Whether `%option noFUNCTION` was given.
    pub fn omits(&self, function: &str) -> bool {
        self.omitted.contains(function)
    }

    /// Applies an option such as `stack` or `noyywrap`. False if there is none of that name.
    pub fn set_flag(&mut self, name: &str) -> bool {
        let (name, on) = without_negation(name);
        match name {
            // These choose among flex's layouts of tables. Every scanner here takes all 256 bytes.
            "7bit" | "8bit" | "align" | "ecs" | "meta-ecs" => {}
            "always-interactive" => (self.always_interactive, self.interactive) = (on, Some(on)),
            "array" => self.array = on,
            "backup" => self.backup = on,
            "batch" => self.interactive = Some(!on),
            "bison-bridge" => self.bison_bridge = on,
            "bison-locations" => {
                self.bison_locations = on;
                self.bison_bridge |= on;
            }
            "caseful" | "case-sensitive" => self.caseless = !on,
            "caseless" | "case-insensitive" => self.caseless = on,
            "debug" => self.debug = on,
            "default" => self.default_rule = on,
            "fast" | "full" => (self.full, self.read) = (on, on),
            "interactive" => self.interactive = Some(on),
            "lex-compat" => {
                self.lex_compat = on;
                self.array |= on;
                self.yylineno |= on;
            }
            "line" => self.line_directives = on,
            "main" => {
                self.main = on;
                self.yywrap &= !on;
            }
            "never-interactive" => (self.never_interactive, self.interactive) = (on, Some(!on)),
            "perf-report" => self.perf_report = on,
            "pointer" => self.array = !on,
            "posix" | "posix-compat" => self.posix_compat = on,
            "read" => self.read = on,
            "reentrant" => self.reentrant = on,
            "reject" => self.reject = Some(on),
            "stack" => self.stack = on,
            "stdinit" => self.stdinit = on,
            "stdout" => self.stdout = on,
            "unistd" => self.unistd = on,
            "verbose" => self.verbose = on,
            "warn" => self.warn = on,
            "yylineno" => self.yylineno = on,
            "yymore" => self.yymore = Some(on),
            "yywrap" => self.yywrap = on,
            _ => match FUNCTIONS.split(' ').find(|&function| function == name) {
                Some(function) if on => drop(self.omitted.remove(function)),
                Some(function) => drop(self.omitted.insert(function)),
                None => return false,
            },
        }
        true
    }

    /// Applies an option such as `prefix="xx"`. False if there is none of that name.
    pub fn set_value(&mut self, name: &str, value: &str) -> bool {
        let field = match name {
            "backup-file" => &mut self.backup_file,
            "extra-type" => &mut self.extra_type,
            "header" | "header-file" => &mut self.header_file,
            "outfile" => &mut self.outfile,
            "prefix" => &mut self.prefix,
            _ => return false,
        };
        *field = Some(value.to_owned());
        true
    }

    /// What to do in place of an option of flex that is not offered, if `name` is one.
    pub fn instead_of(name: &str) -> Option<&'static str> {
        Some(match name {
            "c++" | "yyclass" => {
                "there is no C++ scanner class: use `%option reentrant`, whose output compiles as \
                 C++, and keep your object in `yyextra`"
            }
            "tables-file" | "tables-verify" => {
                "tables are not kept in a file: drop the option and the call of `yytables_fload`, \
                 and they are compiled in"
            }
            "skel" => {
                "the skeleton cannot be replaced: drop the option, and define `YY_INPUT`, \
                 `YY_DECL` or `YY_USER_ACTION`"
            }
            _ => return None,
        })
    }

    /// The names of the options that take no value, without `no`.
    pub fn flags() -> impl Iterator<Item = &'static str> {
        FLAGS.split(' ').chain(FUNCTIONS.split(' '))
    }

    /// The names of the options that take a value.
    pub(super) fn valued() -> impl Iterator<Item = &'static str> {
        VALUED.split(' ')
    }
}

/// The name of an option, and whether it is turned on. Each `no` turns the sense round.
pub(super) fn without_negation(name: &str) -> (&str, bool) {
    let positive = name.trim_start_matches("no");
    (positive, (name.len() - positive.len()).is_multiple_of(4))
}

#[test]
fn each_listed_name_is_an_option() {
    let mut options = FlexOptions::default();
    assert!(FlexOptions::flags().all(|name| options.set_flag(&format!("no{name}"))));
    assert!(FlexOptions::valued().all(|name| options.set_value(name, "x")));
    assert!(options.omits("yyget_in") && !options.yywrap && options.prefix.is_some());
}
