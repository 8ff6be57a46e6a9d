//! Copies each lexer, which is written for logos, with the three renames that make it ours.

use std::{env, fs, io, path::Path};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=lexers");
    for entry in fs::read_dir("lexers")? {
        let entry = entry?;
        let source = fs::read_to_string(entry.path())?;
        let renamed = source
            .replace("#[logos(", "#[lex(")
            .replace("logos", "retract_lex")
            .replace("Logos", "Lex");
        fs::write(
            Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join(entry.file_name()),
            renamed,
        )?;
    }
    Ok(())
}
