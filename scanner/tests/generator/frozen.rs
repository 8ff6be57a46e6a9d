//! Scanners that were generated in each format must compile and run in every later release.

use pretty_assertions::assert_eq;
use retract_scanner::table::{Located, ScanError};

mod dense {
    include!("fixtures/v1/dense.rs");
}

mod four_arrays {
    include!("fixtures/v1/four_arrays.rs");
}

mod bytes {
    include!("fixtures/v1/bytes.rs");
}

#[test]
fn all_layouts_of_the_first_format_still_scan() {
    let text = "aaabc\npqqr \"\"a?\"a";
    let expected = "1:2=aaa 1:3=b 1:6=c 2:4=pq 2:6=q 2:6=r 2:6=a 2:error 2:6=a 2:5=";
    let show = |found: Result<Located<u8>, ScanError>| match found {
        Ok(at) => {
            let lexeme = &text[at.span.start as usize..at.span.end as usize];
            format!("{}:{}={lexeme}", at.position.line, at.token)
        }
        Err(error) => format!("{}:error", error.position.line),
    };
    assert_eq!(Vec::from_iter(dense::Scanner::new(text).located().map(show)).join(" "), expected);
    let streamed = four_arrays::Scanner::from_reader(text.as_bytes());
    assert_eq!(Vec::from_iter(streamed.located().map(show)).join(" "), expected);
    assert_eq!(Vec::from_iter(bytes::Scanner::new(text).located().map(show)).join(" "), expected);
    assert_eq!(dense::Scanner::new("a a").flatten().collect::<Vec<_>>(), [1, 6]);
}

macro_rules! second_format {
    ($name:ident, $file:literal) => {
        mod $name {
            include!($file);

            #[test]
            fn still_scans() {
                let text = "# IF Procedure procedures 300 20 pqq;\"a b;\";";
                let found = Vec::from_iter(Scanner::new(text).map(|token| token.unwrap_or(0)));
                assert_eq!(found, [3, 1, 2, 4, 0, 20, 5, 4, 7, 6, 7, 6, 7]);
                assert!(Scanner::from_reader(text.as_bytes()).map(|t| t.unwrap_or(0)).eq(found));
            }
        }
    };
}

second_format!(v2_direct, "fixtures/v2/direct.rs");
second_format!(v2_dense, "fixtures/v2/dense.rs");
second_format!(v2_standalone, "fixtures/v2/standalone.rs");
