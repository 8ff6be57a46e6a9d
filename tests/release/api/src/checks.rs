//! Statements about types that the compiler must prove.
//!
//! Generic parameters go first, in square brackets: `implements!([K: Copy] Token<K>: Copy)`.

use std::marker::PhantomData;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// All the traits that the compiler implements by itself, and so can take away unnoticed.
pub(crate) trait AutoTraits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> AutoTraits for T {}

/// A user's type, to implement a trait for. It has no trait that a `where` clause does not give it.
pub(crate) struct Own<T>(T);

/// A value of any type, for code that is compiled and never run.
pub(crate) const fn any<T>() -> T {
    panic!("this crate is only compiled")
}

/// The exact type of a place. No coercion applies to the result.
pub(crate) fn type_of<T>(_: &T) -> PhantomData<T> {
    PhantomData
}

/// The type meets these bounds.
macro_rules! implements {
    ([$($generics:tt)*] where [$($clauses:tt)*] $type:ty: $($bounds:tt)+) => {
        const _: () = {
            fn check<$($generics)*>() -> impl $($bounds)+ where $($clauses)* {
                $crate::checks::any::<$type>()
            }
        };
    };
    ([$($generics:tt)*] $($rest:tt)+) => { implements!([$($generics)*] where [] $($rest)+); };
    ($($rest:tt)+) => { implements!([] $($rest)+); };
}

/// The two are one type.
macro_rules! same_type {
    ([$($generics:tt)*] $one:ty, $other:ty) => {
        const _: () = {
            fn check<$($generics)*>(one: &$one) {
                let _: std::marker::PhantomData<$other> = $crate::checks::type_of(one);
            }
        };
    };
    ($one:ty, $other:ty) => { same_type!([] $one, $other); };
}

/// The struct has these public fields, and may have more.
macro_rules! fields {
    ($([$($generics:tt)*])? $name:ident $(<$($argument:tt),*>)? {
        $($field:tt: $type:ty),* $(,)?
    }) => {
        const _: () = {
            fn check<$($($generics)*)?>(value: &$name $(<$($argument),*>)?) {
                $(let _: std::marker::PhantomData<$type> = $crate::checks::type_of(&value.$field);)*
            }
        };
    };
}

/// The struct has exactly these fields, so a literal can make one.
macro_rules! literal {
    ($([$($generics:tt)*])? $name:ident $(<$($argument:tt),*>)? {
        $($field:tt: $type:ty),* $(,)?
    }) => {
        fields!($([$($generics)*])? $name $(<$($argument),*>)? { $($field: $type),* });
        const _: () = {
            fn check<$($($generics)*)?>() -> $name $(<$($argument),*>)? {
                $name { $($field: $crate::checks::any()),* }
            }
        };
    };
}

/// The enum has these variants, and may have more.
macro_rules! variants {
    ($([$($generics:tt)*])? $name:ident $(<$($argument:tt),*>)? {
        $($variant:ident $(($($item:ty),*))? $({ $($field:ident: $type:ty),* })?),* $(,)?
    }) => {
        const _: () = {
            fn check<$($($generics)*)?>(mut value: $name $(<$($argument),*>)?) {
                $(
                    value = $name::$variant
                        $(($($crate::checks::any::<$item>()),*))?
                        $({ $($field: $crate::checks::any()),* })?;
                    $(
                        let make: fn($($item),*) -> _ = $name::$variant;
                        value = make($($crate::checks::any::<$item>()),*);
                    )?
                    if let $name::$variant { $($($field,)*)? .. } = &value {
                        $($(let _: std::marker::PhantomData<$type> = $crate::checks::type_of($field);)*)?
                    }
                )*
            }
        };
    };
}

/// The enum has these `#[non_exhaustive]` variants, which a user can match but not make.
macro_rules! open_variants {
    ($name:ident { $($variant:ident { $($field:ident: $type:ty),* }),* $(,)? }) => {
        const _: () = {
            fn check(value: &$name) {
                $(if let $name::$variant { $($field,)* .. } = value {
                    $(let _: std::marker::PhantomData<$type> = $crate::checks::type_of($field);)*
                })*
            }
        };
    };
}

/// The enum has exactly these variants, so a `match` needs no other arm.
macro_rules! exhaustive {
    ($([$($generics:tt)*])? $name:ident $(<$($argument:tt),*>)? {
        $($variant:ident $(($($item:ty),*))? $({ $($field:ident: $type:ty),* })?),* $(,)?
    }) => {
        variants!($([$($generics)*])? $name $(<$($argument),*>)? {
            $($variant $(($($item),*))? $({ $($field: $type),* })?),*
        });
        const _: () = {
            fn check<$($($generics)*)?>(value: $name $(<$($argument),*>)?) {
                match value {
                    $($name::$variant { .. } => {})*
                }
            }
        };
    };
}

/// The enum has exactly these variants, and `as` gives each the number that it would have here.
macro_rules! numbered {
    ($name:ident { $($variant:ident $(= $number:literal)?),* $(,)? }) => {
        exhaustive!($name { $($variant),* });
        const _: () = {
            enum Released { $($variant $(= $number)?),* }
            $(assert!($name::$variant as usize == Released::$variant as usize);)*
        };
    };
}
