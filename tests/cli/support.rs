//! What all tests of the command share: running the `retract` binary and capturing its output, and
//! temporary input files.

use std::io::Write;

use serde_json::Value;
use tempfile::NamedTempFile;

/// What a run printed, and how it ended.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// A file that is removed when this is dropped.
pub(crate) struct File(NamedTempFile);

/// Runs `retract` with nothing on standard input.
pub(crate) fn retract(args: &[&str]) -> Run {
    retract_on("", args)
}

/// Runs `retract` with `input` on standard input.
pub(crate) fn retract_on(input: impl Into<Vec<u8>>, args: &[&str]) -> Run {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_retract"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).env_remove("CLICOLOR_FORCE");
    let output = command.args(args).write_stdin(input).output().unwrap();
    Run {
        status: output.status.code().expect("it was not killed"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

impl Run {
    /// Standard output as one JSON value.
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }

    /// Standard output as a JSON value on each line.
    pub(crate) fn json_lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

impl File {
    /// `extension` includes its dot.
    pub(crate) fn new(extension: &str, text: impl AsRef<[u8]>) -> Self {
        let mut file = NamedTempFile::with_suffix(extension).unwrap();
        file.write_all(text.as_ref()).unwrap();
        Self(file)
    }

    pub(crate) fn path(&self) -> &str {
        self.0.path().to_str().unwrap()
    }
}

/// A folder of files, which is removed when this is dropped.
pub(crate) struct Folder(tempfile::TempDir);

impl Folder {
    /// Each file has a path in the folder, and a text.
    pub(crate) fn new(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        Self(folder)
    }

    pub(crate) fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }
}
