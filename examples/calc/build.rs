use retract_generator::generate::{BuildError, Layout, build};

fn main() -> Result<(), BuildError> {
    build("src/calc.l", Layout::Direct)
}
