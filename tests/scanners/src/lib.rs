//! The specifications of this folder as scanners: one module for each layout.

#![forbid(unsafe_code)]
// The actions in `actions.l` have a `return` in every place that Rust allows one.
#![allow(clippy::needless_return)]

macro_rules! scanner {
    ($name:ident, $layout:literal) => {
        pub mod $name {
            #[allow(unused_imports)]
            use super::*;
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "-", $layout, ".rs"));
        }
    };
}

macro_rules! layout {
    ($(#[$lint:meta])* $module:ident, $layout:literal, $error:ty, $context:ty) => {
        $(#[$lint])*
        pub mod $module {
            /// What the scanner itself gives in place of a token.
            pub type Fault = $error;
            /// The type of `yy`.
            pub type Yy<'a, 's, R> = $context;

            scanner!(actions, $layout);
            scanner!(backing, $layout);
            scanner!(empty, $layout);
            scanner!(errors, $layout);
            scanner!(steering, $layout);
        }
    };
}

use retract_scanner::table::{Context, ScanError};

layout!(
    #[warn(clippy::pedantic)]
    direct,
    "Direct",
    crate::ScanError,
    crate::Context<'a, R>
);
layout!(dense, "Dense", crate::ScanError, crate::Context<'a, R>);
layout!(four_arrays, "FourArrays", crate::ScanError, crate::Context<'a, R>);
layout!(
    #[warn(clippy::pedantic)]
    standalone,
    "Standalone",
    retract_lex::Error,
    retract_lex::Context<'a, 's, R>
);
scanner!(borrowed, "Standalone");
