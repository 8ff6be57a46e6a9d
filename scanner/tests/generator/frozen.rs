//! Scanners that the first release generated must compile and run in every later one.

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
