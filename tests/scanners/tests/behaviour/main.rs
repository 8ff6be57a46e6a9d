//! What generated scanners do. The tests in `shared.rs` run once for each layout.

mod standalone;
mod support;

macro_rules! for_each_layout {
    ($($layout:ident)*) => {$(
        mod $layout {
            use generated_scanners::$layout::{actions, backing, empty, errors, steering};
            include!("shared.rs");
        }
    )*};
}

for_each_layout!(direct dense four_arrays);

mod standalone_layout {
    use generated_scanners::standalone::{actions, backing, empty, errors, steering};
    include!("shared.rs");
}
