//! Generates the tables of each language `src/NAME/NAME.l`, as `$OUT_DIR/NAME.rs`.

use std::error::Error;
use std::fs;

fn main() -> Result<(), Box<dyn Error>> {
    // A new language changes the list in this file.
    println!("cargo::rerun-if-changed=src/lib.rs");
    for entry in fs::read_dir("src")? {
        let folder = entry?;
        let specification = folder.path().join(folder.file_name()).with_extension("l");
        if specification.is_file() {
            retract_generator::generate::build_tables(specification)?;
        }
    }
    Ok(())
}
