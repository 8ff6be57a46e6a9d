//! Generates, compiles and runs scanners in a temporary folder.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Output};

use retract_generator::generate::c;
use retract_generator::regex::Limits;
use retract_generator::spec::{FlexOptions, Spec};
use tempfile::TempDir;

/// Any warning fails the test.
pub(crate) const STRICT: &str = "-Wall -Wextra -pedantic -Werror";

pub(crate) const SANITIZED: &str = "-fsanitize=address,undefined -fno-sanitize-recover=all";

/// The scanner for `text`, as the files `NAME.l`, `NAME.c` and `NAME.h`.
pub(crate) fn generate(name: &str, text: &str) -> c::Output {
    let [input, scanner, header] = ["l", "c", "h"].map(|extension| format!("{name}.{extension}"));
    let file = (&*input, text.as_bytes());
    let spec = Spec::parse_flex(&[file], &FlexOptions::default(), &Limits::default());
    let spec = spec.unwrap_or_else(|errors| panic!("{errors:?} in\n{text}"));
    c::generate(&spec, &c::Files::new(&scanner).with_header(&header)).unwrap()
}

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub(crate) fn write(&self, file: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(file), bytes).unwrap();
    }

    /// Writes our `NAME.c` and `NAME.h`.
    pub(crate) fn generate(&self, name: &str, text: &str) {
        let output = generate(name, text);
        self.write(&format!("{name}.l"), text);
        self.write(&format!("{name}.c"), output.code);
        self.write(&format!("{name}.h"), output.header.unwrap());
    }

    /// Makes the program `NAME` with our scanner.
    pub(crate) fn build(&self, name: &str, text: &str, compiler: &str) {
        self.generate(name, text);
        self.succeed(&format!("{compiler} {name}.c -o {name}"));
    }

    /// Makes the program `NAME` with flex's scanner.
    pub(crate) fn build_with_flex(&self, name: &str, text: &str) {
        self.write(&format!("{name}.l"), text);
        self.succeed(&format!("flex -o {name}.c {name}.l"));
        self.succeed(&format!("cc -w {name}.c -o {name}"));
    }

    /// A command whose words are separated by blanks.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut words = line.split_whitespace();
        let program = words.next().unwrap();
        let mut command = match program.strip_prefix("./") {
            Some(own) => Command::new(self.path(own)),
            None => Command::new(program),
        };
        command.args(words).current_dir(self.0.path());
        command
    }

    pub(crate) fn run(&self, line: &str, input: impl AsRef<[u8]>) -> Output {
        self.write("stdin", input);
        let output = self.command(line).stdin(File::open(self.path("stdin")).unwrap()).output();
        output.unwrap_or_else(|error| panic!("{line}: {error}"))
    }

    /// What a command prints. It must succeed.
    pub(crate) fn output(&self, line: &str, input: impl AsRef<[u8]>) -> String {
        let Output { status, stdout, stderr } = self.run(line, input);
        assert!(status.success(), "{line}: {status}\n{}", String::from_utf8_lossy(&stderr));
        String::from_utf8_lossy(&stdout).into_owned()
    }

    pub(crate) fn succeed(&self, line: &str) {
        self.output(line, "");
    }
}

/// A failed test leaves its files to be looked at.
impl Drop for Folder {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.disable_cleanup(true);
            eprintln!("The files are in {}", self.0.path().display());
        }
    }
}
