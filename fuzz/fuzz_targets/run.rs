//! Lowering and the interpreter. A program that passes the checks ends, or stops with a fault that
//! can be worded, within small limits on steps, memory, depth and output.

#![no_main]

use retract_fuzz::{Dice, mutate_program, pascal_options};
use retract_pascal::run::{Console, Options, run};
use retract_pascal::{SourceFile, check, ir};

/// Programs with these are left out, so that fuzzing never opens a file on disk.
const NAMING_FILES: [&str; 4] = ["assign", "rename", "deletefile", "fileexists"];

const INPUT: &[u8] = b"3 -7 2.5\nword 99999999999999999999\n\nlast";
const MAX_OUTPUT: u64 = 1 << 16;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, mut dice) = Dice::split(data);
    let words = String::from_utf8_lossy(text).to_ascii_lowercase();
    if NAMING_FILES.iter().any(|name| words.contains(name)) {
        return;
    }
    let checked = check(SourceFile::new("fuzz.pas", text), &pascal_options(&mut dice));
    let Some(program) = checked.program.as_ref().map(ir::lower) else { return };
    assert!(!program.to_string().is_empty());

    let mut options = Options::default();
    (options.max_steps, options.max_depth, options.seed) = (Some(20_000), 200, Some(1));
    (options.max_memory, options.max_output) = (1 << 22, MAX_OUTPUT);
    let mut output = Vec::new();
    if let Err(stop) = run(&program, &options, Console::new(INPUT, &mut output)) {
        assert!(!stop.to_string().is_empty());
    }
    assert!(output.len() as u64 <= MAX_OUTPUT);
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let text = str::from_utf8(&data[..size]).ok().filter(|_| !seed.is_multiple_of(10));
    match text.and_then(|text| mutate_program(text, seed)).filter(|new| new.len() <= max_size) {
        Some(new) => {
            data[..new.len()].copy_from_slice(new.as_bytes());
            new.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
});
