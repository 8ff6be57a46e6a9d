use retract_scanner::generate::{BuildError, Layout, build};

fn main() -> Result<(), BuildError> {
    build("src/calc.l", Layout::Dense)
}
