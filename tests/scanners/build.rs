//! Generates each specification in `src` in its layouts, as `$OUT_DIR/NAME-LAYOUT.rs`.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use retract_generator::generate::{Layout, scanner};
use retract_generator::spec::Spec;

const ALL: &[Layout] = &[Layout::Direct, Layout::Dense, Layout::FourArrays, Layout::Standalone];

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let shared = ["actions", "backing", "empty", "errors", "steering"].map(|name| (name, ALL));
    for (name, layouts) in shared.into_iter().chain([("borrowed", &[Layout::Standalone][..])]) {
        let path = format!("src/{name}.l");
        println!("cargo::rerun-if-changed={path}");
        let spec = Spec::parse(&fs::read_to_string(&path)?).map_err(|all| format!("{all:?}"))?;
        for &layout in layouts {
            let code = scanner(&spec, &spec.compile()?, &path, layout)?;
            fs::write(folder.join(format!("{name}-{layout:?}.rs")), code)?;
        }
    }
    Ok(())
}
