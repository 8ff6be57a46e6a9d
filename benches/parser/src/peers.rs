//! Building the scanners in C, and loading them into this process.

#![allow(unsafe_code)]

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs};

use libloading::Library;
use retract_bench_harness::{Result, output};

const CONSUMER: &str = include_str!("consumer.h");

/// For no particular processor, like the scanners in Rust.
const COMPILE: [&str; 5] = ["cc", "-O3", "-shared", "-fPIC", "-fvisibility=hidden"];

type Scan = unsafe extern "C" fn(*mut u8, usize) -> u64;

#[derive(Clone, Copy)]
pub(crate) enum Tool {
    /// The build script has run it, so the source is C already.
    Ours,
    Flex,
    Re2c3,
    Re2c4,
}

/// A scanner in C, with its consumer.
pub(crate) struct Peer {
    scan: Scan,
    _library: Library,
}

impl Peer {
    /// Runs `tool` on `source` and compiles the result. The library is kept beside this program,
    /// under a hash of all that went into it, so the next race starts at once.
    pub(crate) fn build(tool: Tool, option: &str, source: &str) -> Result<Self> {
        let program = tool.program()?;
        let cache = env::current_exe()?.with_file_name("parser-race-peers");
        fs::create_dir_all(&cache)?;
        let version = |program| output(&[program, "--version"], &cache);
        let versions = (program.as_deref().map(version).transpose()?, version("cc")?);
        let mut hasher = DefaultHasher::new();
        (versions, option, source, CONSUMER, COMPILE).hash(&mut hasher);
        let path = cache.join(format!("{:016x}.so", hasher.finish()));
        if !path.exists() {
            let folder = tempfile::tempdir_in(&cache)?;
            let folder = folder.path();
            fs::write(folder.join(if program.is_some() { "rules" } else { "peer.c" }), source)?;
            fs::write(folder.join("consumer.h"), CONSUMER)?;
            if let Some(program) = &program {
                output(&[program, option, "-o", "peer.c", "rules"], folder)?;
            }
            output(&[&COMPILE[..], &["-o", "peer.so", "peer.c"]].concat(), folder)?;
            fs::rename(folder.join("peer.so"), &path)?;
        }
        // SAFETY: the library was made from our own sources. It has no initialiser, and `consumer.h`
        // declares `scan` with this type.
        unsafe {
            let library = Library::new(path)?;
            Ok(Self { scan: *library.get::<Scan>(b"scan")?, _library: library })
        }
    }

    /// `padded` is the text and two NULs.
    #[inline]
    pub(crate) fn scan(&self, padded: &mut [u8]) -> u64 {
        assert!(padded.ends_with(&[0, 0]));
        // SAFETY: the NULs stop the scanner. The race has one thread, so flex's globals are safe.
        unsafe { (self.scan)(padded.as_mut_ptr(), padded.len() - 2) }
    }
}

impl Tool {
    fn program(self) -> Result<Option<String>> {
        let program = match self {
            Self::Ours => return Ok(None),
            Self::Flex => Ok("flex".to_owned()),
            Self::Re2c3 => re2c(3, "Debian 12 has it as the package re2c"),
            Self::Re2c4 => re2c(
                4,
                "`micromamba create -p FOLDER -c conda-forge re2c=4` installs FOLDER/bin/re2c",
            ),
        };
        program.map(Some)
    }
}

/// The program that `$RE2C3` or `$RE2C4` names, or else `re2c`, if it has this major version.
fn re2c(major: u8, advice: &str) -> Result<String> {
    let variable = format!("RE2C{major}");
    let mut program = env::var(&variable).unwrap_or_else(|_| "re2c".to_owned());
    if program.contains('/') {
        // It will run in another folder.
        program = std::path::absolute(program)?.display().to_string();
    }
    let problem = match output(&[&program, "--version"], Path::new(".")) {
        Ok(version) if version.starts_with(&format!("re2c {major}.")) => return Ok(program),
        Ok(version) => format!("`{program}` is {}", version.lines().next().unwrap_or("nameless")),
        Err(error) => error.to_string(),
    };
    Err(format!(
        "the race needs re2c {major}.x, but {problem}\n\
         Set {variable} to its path, or choose other entrants with --only.\n{advice}."
    )
    .into())
}
