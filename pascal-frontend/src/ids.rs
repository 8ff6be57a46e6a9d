//! The macro that defines the typed indexes into a program's tables. `checked` and `ir` each use it
//! for their own `Program`.

/// Defines each id as a `u32` with which the `Program` in scope can be indexed.
macro_rules! ids {
    (#[$derive:meta] $($id:ident in $table:ident: $item:ident),*) => {$(
        #[doc = concat!("A [`", stringify!($item), "`] of a program.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[$derive]
        pub struct $id(pub(crate) u32);

        impl $id {
            #[doc = concat!("The index in [`Program::", stringify!($table), "`].")]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::ops::Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$table[id.index()]
            }
        }
    )*};
}

pub(crate) use ids;
