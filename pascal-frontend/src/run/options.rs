//! [`Options`]: the limits, folders and arguments that a caller gives to `run`. They do not change
//! while the program runs.

use std::path::PathBuf;

use crate::ir;

/// What a run may do. The defaults bound all but time, and allow the files of the working folder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The most bytes for variables, strings and temporary files. A simple value takes 16.
    pub max_memory: u64,
    /// The most calls that may be in progress at once.
    pub max_depth: u64,
    /// The most instructions to run.
    pub max_steps: Option<u64>,
    /// The most bytes to write, to the console and to files together.
    pub max_output: u64,
    /// The first value of `RandSeed`, and the one that `Randomize` sets instead of the time.
    pub seed: Option<u32>,
    /// The folder from which file names start. Files in it and under it may be opened.
    pub folder: PathBuf,
    /// More folders whose files may be opened.
    pub other_folders: Vec<PathBuf>,
    /// The files on disk, in any folder, for some of [`ir::Program::parameters`].
    pub files: Vec<(ir::VariableId, PathBuf)>,
    /// What `ParamStr` gives, from 1.
    pub arguments: Vec<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_memory: 1 << 30,
            max_depth: 250_000,
            max_steps: None,
            max_output: 1 << 30,
            seed: None,
            folder: ".".into(),
            other_folders: Vec::new(),
            files: Vec::new(),
            arguments: Vec::new(),
        }
    }
}
