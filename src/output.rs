//! Writes the results of every subcommand to files, so that none is lost or left half written.
//! The path `-` is standard output.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::process;

use retract_diagrams::LANGUAGES;
use serde::Serialize;

use crate::files::{cause, extension, is_stdin};
use crate::interrupts;
use crate::status::Failure;
use crate::terminal::safe_json;

/// The extensions of sources that are not those of a language.
const OTHER_SOURCES: [&str; 4] = ["l", "ll", "lex", "inc"];

/// So many bytes of a file tell whether we wrote it.
const SAME_START: usize = 16;

/// Writes a command's result to a file, all or nothing, or to standard output for `-`. It refuses to
/// overwrite one of the command's `inputs`, or a source file.
pub(crate) fn write(output: &Path, text: &str, inputs: &[&Path]) -> Result<(), Failure> {
    write_all(&[(output, text.as_bytes())], inputs)
}

/// The same for several results. If one would overwrite an input or another, none is written.
pub(crate) fn write_all(outputs: &[(&Path, &[u8])], inputs: &[&Path]) -> Result<(), Failure> {
    for (index, &(output, bytes)) in outputs.iter().enumerate().filter(|(_, (to, _))| !is_stdin(to))
    {
        // Standard input may be a file too.
        let inputs =
            inputs.iter().map(|&input| if is_stdin(input) { "/dev/stdin".as_ref() } else { input });
        let mut taken = inputs.chain(outputs[..index].iter().map(|earlier| earlier.0));
        if let Some(other) = taken.find(|other| is_same_file(output, other)) {
            return Err(format!("the output would overwrite {}", other.display()).into());
        }
        if is_source(output) && !is_earlier_output(output, bytes) {
            let output = output.display();
            return Err(format!("the output would overwrite {output}, a source file; remove that first if you mean it").into());
        }
    }
    for &(output, bytes) in outputs {
        if is_stdin(output) {
            io::stdout().write_all(bytes)?;
            io::stdout().flush()?;
        } else {
            let failed = |error| format!("cannot write {}: {}", output.display(), cause(&error));
            replace(output, bytes).map_err(failed)?;
        }
    }
    Ok(())
}

/// Prints a result as text, or as one line of JSON. It may be large, and is never held whole.
pub(crate) fn print(result: &(impl Display + Serialize), is_json: bool) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    if is_json {
        result.serialize(&mut serde_json::Serializer::with_formatter(&mut out, SafeJson))?;
        writeln!(out)?;
    } else {
        write!(out, "{result}")?;
    }
    out.flush()
}

/// JSON in which nothing could steer a terminal.
struct SafeJson;

impl serde_json::ser::Formatter for SafeJson {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        out.write_all(safe_json(text).as_bytes())
    }
}

/// Whether there is a file at the path whose name, or that of the file it links to, is that of a source.
pub(crate) fn is_source(path: &Path) -> bool {
    let Some(real) = path
        .canonicalize()
        .ok()
        .filter(|real| real.metadata().is_ok_and(|file| file.is_file() && file.len() > 0))
    else {
        return false;
    };
    let built_in =
        LANGUAGES.iter().flat_map(|entry| entry.extensions).chain(&OTHER_SOURCES).copied();
    // A C header is an output of `flex`.
    built_in
        .filter(|&known| known != "h")
        .any(|known| known == extension(path) || known == extension(&real))
}

/// Generated code may be in a `.inc` file. It is known by its first comment.
fn is_earlier_output(path: &Path, output: &[u8]) -> bool {
    let mut start = [0; SAME_START];
    extension(path) == "inc"
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && output.starts_with(&start)
}

/// Whether both paths lead to one file, which need not exist yet. A device is no such file.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    let resolved = |path: &Path| match path.canonicalize() {
        Ok(path) => path.is_file().then_some(path),
        Err(_) => {
            let path = std::path::absolute(path).ok()?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        }
    };
    resolved(a).is_some_and(|a| Some(a) == resolved(b))
}

/// Writes beside `path` and renames, so that a failure leaves the old file whole.
fn replace(path: &Path, text: &[u8]) -> io::Result<()> {
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    // A link stays, and the file that it leads to is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let temporary = path.with_extension(format!("{}.tmp", process::id()));
    interrupts::held_back(|| {
        fs::write(&temporary, text)
            .and_then(|()| {
                old.map_or(Ok(()), |old| fs::set_permissions(&temporary, old.permissions()))
            })
            .and_then(|()| fs::rename(&temporary, &path))
            .inspect_err(|_| _ = fs::remove_file(&temporary))
    })
}
