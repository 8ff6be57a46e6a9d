//! The `diagram!` macro, which writes an `impl Diagram` from the states and the `match`.
//! The built-in languages and users' own declare their diagrams with it.

/// Declares a [`Diagram`](crate::diagram::Diagram) from its type, its states and its step function.
///
/// ```
/// retract_scanner::kinds! { enum Kind { Integer { Number } } }
///
/// retract_scanner::diagram!(
///     struct Digits;
///
///     enum State {
///         Start,
///         SawDigit,
///     }
///
///     fn digits(&self, state: State, c: Option<u8>) -> Step<State, Kind> {
///         match (state, c) {
///             (_, Some(b'0'..=b'9')) => Go(SawDigit),
///             (Start, _) => Fail,
///             (SawDigit, _) => Retract(1, Kind::Number),
///         }
///     }
/// );
///
/// let recovered = retract_scanner::diagram::Recovered::new(&Digits).unwrap();
/// assert_eq!((&*recovered.name, &*recovered.states[0].name), ("digits", "Start"));
/// ```
///
/// - The struct is the diagram. It may hold settings, as in `struct Number(pub Dialect);`.
/// - The first state is the start state. If it has a number, as in `Start = 9`, pictures and traces
///   number every state by its discriminant.
/// - The function's name is the diagram's name. In it the states and the variants of
///   [`Step`](crate::diagram::Step) need no prefix. Other methods of the trait may follow it.
/// - The enum is visible only inside the macro, so one file can hold several diagrams.
/// - rustfmt formats the call if it has parentheses, and leaves it alone if it has braces.
///
/// A misspelt state in a pattern would match every state, so it is an error:
///
/// ```compile_fail
/// # use retract_scanner::KindId;
/// retract_scanner::diagram!(
///     struct Nothing;
///     enum State { Start }
///     fn nothing(&self, state: State, _: Option<u8>) -> Step<State, KindId> {
///         match state { Strat => Fail }
///     }
/// );
/// ```
#[macro_export]
macro_rules! diagram {
    (
        $(#[$meta:meta])*
        $visibility:vis struct $diagram:ident $(($($fields:tt)*))?;

        $(#[$state_meta:meta])*
        enum $state:ident {
            $(#[$start_meta:meta])* $start:ident $(= $number:literal)? $(, $($others:tt)*)?
        }

        $(#[$step_meta:meta])*
        fn $name:ident $parameters:tt -> Step<$next:ty, $kind:ty> $body:block

        $($methods:tt)*
    ) => {
        $(#[$meta])*
        $visibility struct $diagram $(($($fields)*))?;

        const _: () = {
            use $crate::diagram::Step::{self, *};
            use $state::*;

            $(#[$state_meta])*
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            $visibility enum $state {
                $(#[$start_meta])* $start $(= $number)? $(, $($others)*)?
            }

            impl $crate::diagram::Diagram for $diagram {
                type State = $state;
                type Kind = $kind;
                const NAME: &'static str = stringify!($name);
                const START: $state = $start;

                #[inline(always)]
                #[deny(non_snake_case)]
                $(#[$step_meta])*
                fn step $parameters -> Step<$next, $kind> $body

                $(fn state_number(&self, state: $state) -> Option<u32> {
                    // Using `$number` makes the macro emit this method only if a number is given.
                    let _: u32 = $number;
                    Some(state as u32)
                })?

                $($methods)*
            }
        };
    };
}
