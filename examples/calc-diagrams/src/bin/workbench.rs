//! The `retract` command for the calculator's language: `lex`, `bench`, `draw`, `trace`, `verify`.
//! Try `cargo run -p calc-diagrams --bin workbench -- lex examples/area.calc`.

fn main() {
    retract::Workbench::new(calc_diagrams::Calc, &["calc"]).run()
}
