//! What only a stand-alone scanner does: it lends text, can be cloned and sent, and allocates nothing.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::{ErrorKind, Read};

use generated_scanners::borrowed::{Scanner, Token::*};
use generated_scanners::standalone::{backing, steering};
use pretty_assertions::assert_eq;
use retract_lex::Cause;

use crate::support::{Broken, pieces};

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call is passed on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn tokens_and_state_borrow_from_the_text_and_outlive_the_scanner() {
    let text = String::from("let inner in f (\"é\")");
    let mut scanner = Scanner::new(&text);
    let tokens: Vec<_> = scanner.by_ref().map(Result::unwrap).collect();
    let last_name = scanner.state;
    drop(scanner);
    assert_eq!(tokens, [Let, Name("inner"), In, Call("f"), Other("("), Text("\"é\""), Other(")")]);
    assert!(std::ptr::eq(last_name.unwrap(), &text[4..9]));
}

#[test]
fn no_character_is_cut_in_two() {
    let tokens: Vec<_> = Scanner::new("é 'é' '😀' @€a !é").map(Result::unwrap).collect();
    let expected =
        [Other("é"), Character("'é'"), Character("'😀'"), First("@€"), Name("a"), Half("!é")];
    assert_eq!(tokens, expected);
    assert_eq!(Scanner::new("~é").next(), Some(Ok(Character("~é"))));
}

#[test]
fn a_clone_goes_on_from_the_same_place_on_another_thread() {
    let mut scanner = Scanner::new("a /* /* */ */ $ b");
    assert_eq!(scanner.next(), Some(Ok(Name("a"))));
    let clone = scanner.clone();
    let from_clone = std::thread::spawn(move || Vec::from_iter(clone)).join().unwrap();
    assert_eq!(from_clone, Vec::from_iter(scanner));
    let error = from_clone[0].clone().unwrap_err();
    assert_eq!(
        (error.cause, error.span, error.position.column),
        (Cause::Unmatched('$'), 14..15, 15)
    );
}

#[test]
fn scanning_text_allocates_nothing() {
    let nested = "/* ".repeat(10_000) + &"*/".repeat(10_000);
    let text = format!("{nested} let f ( $ 'é' @ab \"{}", "x ".repeat(1000));
    let far_ahead = "a".repeat(1000) + &"/* ".repeat(1000) + &"c".repeat(1000) + "d eefg";
    let before = ALLOCATIONS.get();
    let counts = (Scanner::new(&text).located().count(), backing::Scanner::new(&far_ahead).count());
    assert_eq!((ALLOCATIONS.get() - before, counts), (0, (1008, 5005)));
}

#[test]
fn a_reader_must_give_utf_8() {
    for (bytes, column) in [(&b"a \xFF b"[..], 2), (b"a \xC3", 2)] {
        for size in [1, 100] {
            let found = Vec::from_iter(steering::Scanner::from_reader(pieces(bytes, size)));
            let [Ok(first), Err(error)] = &found[..] else { panic!("{found:?}") };
            assert!(
                matches!(&error.cause, Cause::Read(cause) if cause.kind() == ErrorKind::InvalidData)
            );
            assert_eq!((&**first, error.position.column), ("a", column));
        }
    }
}

#[test]
fn the_errors_of_a_reader_can_be_compared() {
    let last = || steering::Scanner::from_reader(b"a".chain(Broken)).last();
    assert_eq!(last().clone(), last());
    assert_eq!(last().unwrap().unwrap_err().to_string(), "1:1: broken");
}
