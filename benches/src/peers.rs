//! Building the flex and re2c scanners, and loading them into this process.

#![allow(unsafe_code)]

use std::fs;
use std::path::Path;

use libloading::Library;
use retract_bench_harness::output;

use crate::{Record, Result};

/// The folder of the peers' sources.
pub(crate) const SOURCES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/peers");

type Scan = unsafe extern "C" fn(*mut u8, usize, *mut Record) -> usize;

/// A scanner in C, compiled for this very processor.
pub(crate) struct Peer {
    scan: Scan,
    /// The bytes in flex's tables; 0 for re2c, which makes code.
    pub(crate) table_bytes: usize,
    _library: Library,
}

impl Peer {
    /// Runs `tool`, which is flex or re2c with its options, on a file of [`SOURCES`].
    pub(crate) fn build(tool: &[&str], file: &str, kinds: &[String]) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        let run = |command: &[&str]| output(command, folder.path());
        let mut source = fs::read_to_string(Path::new(SOURCES).join(file))?;
        for kind in kinds {
            source = source.replace(&format!("return {kind};"), &format!("EMIT({kind});"));
        }
        fs::write(folder.path().join(file), source)?;
        fs::write(folder.path().join("kinds.h"), format!("enum {{ {} }};\n", kinds.join(", ")))?;
        run(&[tool, &["-o", "peer.c", file]].concat())?;
        let native = if is_under_valgrind() { "-O3" } else { "-march=native" };
        let options =
            ["-O3", native, "-shared", "-fPIC", "-fvisibility=hidden", "-I.", "-I", SOURCES];
        run(&[&["cc", "-o", "peer.so", "peer.c"][..], &options].concat())?;

        let symbols = run(&["nm", "--print-size", "--radix=d", "peer.so"])?;
        let table_bytes =
            symbols.lines().filter_map(|line| match line.split(' ').collect::<Vec<_>>()[..] {
                [_, size, "r", name] if name.starts_with("yy_") => size.parse::<usize>().ok(),
                _ => None,
            });
        // SAFETY: the library was just made from our own sources. It has no initialiser, and
        // `peer.h` declares `scan` with this type.
        let (scan, library) = unsafe {
            let library = Library::new(folder.path().join("peer.so"))?;
            (*library.get::<Scan>(b"scan")?, library)
        };
        Ok(Self { scan, table_bytes: table_bytes.sum(), _library: library })
    }

    /// `padded` is the text and two NULs.
    pub(crate) fn scan(&self, padded: &mut [u8], records: &mut [Record]) -> usize {
        assert!(padded.ends_with(&[0, 0]) && records.len() >= padded.len());
        // SAFETY: the NULs stop the scanner, and there is a record for each byte.
        unsafe { (self.scan)(padded.as_mut_ptr(), padded.len() - 2, records.as_mut_ptr()) }
    }
}

/// Valgrind lacks some of a new processor's instructions.
fn is_under_valgrind() -> bool {
    std::env::var("LD_PRELOAD").is_ok_and(|libraries| libraries.contains("vgpreload"))
}
