//! [`Options`], which a caller gives to `Lexer::new`: the engine, the way of finding keywords, the
//! instruction set, and whether trivia are kept.

use std::cmp::Ordering;

/// How to scan. Engine, keywords and instructions change the speed, never the tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// What finds the tokens.
    pub engine: Engine,
    /// How the hand-coded engines tell reserved words from identifiers.
    pub keywords: Keywords,
    /// The widest instructions that the tuned engines may use, if the processor has them.
    pub instructions: Instructions,
    /// Whether blanks, comments and directives are tokens too.
    pub trivia: bool,
    /// The most characters in an identifier. A longer one is reported, and truncated in the symbol table.
    pub max_identifier: Option<usize>,
}

impl Options {
    /// Chooses the engine.
    #[must_use]
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Chooses how reserved words are found.
    #[must_use]
    pub fn keywords(self, keywords: Keywords) -> Self {
        Self { keywords, ..self }
    }

    /// Bounds the instruction set.
    #[must_use]
    pub fn instructions(self, instructions: Instructions) -> Self {
        Self { instructions, ..self }
    }

    /// Keeps or drops blanks, comments and directives.
    #[must_use]
    pub fn trivia(self, trivia: bool) -> Self {
        Self { trivia, ..self }
    }

    /// Bounds the length of identifiers.
    #[must_use]
    pub fn max_identifier(self, max_identifier: Option<usize>) -> Self {
        Self { max_identifier, ..self }
    }
}

/// Declares an enum whose variants the command line can name.
macro_rules! choice {
    ($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident $(($number:literal))? = $text:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* $variant $(= $number)?,)*
        }

        impl $name {
            /// Every choice.
            pub const ALL: &'static [Self] = &[$(Self::$variant,)*];

            /// The name on the command line.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

choice! {
    /// A way to find tokens.
    #[derive(PartialOrd, Ord)]
    Engine {
        /// Tries the diagrams in order; `fail` starts the next.
        Sequential = "sequential",
        /// Feeds each byte to all live diagrams; the longest match wins, then the first listed.
        Parallel = "parallel",
        /// Lets the first byte pick the diagrams to try.
        Combined = "combined",
        /// Classifies blocks of bytes with SIMD and hands the rare cases to the diagrams.
        #[default]
        Vector = "vector",
        /// Runs the minimal DFA as a dense table over byte classes.
        Table = "table",
        /// Runs the same DFA from the four arrays: default, base, next and check.
        Compressed = "compressed",
        /// Simulates Thompson's NFA.
        Nfa = "nfa",
    }
}

choice! {
    /// A way to tell reserved words from identifiers.
    #[derive(PartialOrd, Ord)]
    Keywords {
        /// Looks each identifier up in a perfect-hash table.
        #[default]
        PerfectHash = "phf",
        /// Installs the reserved words in a symbol table before the first identifier.
        SymbolTable = "symbols",
        /// Tries a diagram for each word before the identifier's.
        Diagrams = "diagrams",
    }
}

choice! {
    /// An instruction set. They are listed and ordered narrowest first, whatever their processor.
    ///
    /// As an option it is a bound: a scan uses the widest set up to it that the processor has, which
    /// [`available`](Self::available) names. So the default means NEON on Arm.
    Instructions {
        /// Plain Rust, for any processor.
        Portable(0) = "portable",
        /// WebAssembly's SIMD, in a build with `-C target-feature=+simd128`.
        Simd128(3) = "simd128",
        /// NEON, on 64-bit Arm.
        Neon(4) = "neon",
        /// AVX2 with BMI2.
        Avx2(1) = "avx2",
        /// AVX-512 with VBMI2.
        #[default]
        Avx512(2) = "avx512",
    }
}

/// By place in [`ALL`](Self::ALL). The variants' numbers are in another order, since those of
/// release 0.1 must not change.
impl Ord for Instructions {
    fn cmp(&self, other: &Self) -> Ordering {
        let place = |set| Self::ALL.iter().position(|listed| listed == set);
        place(self).cmp(&place(other))
    }
}

impl PartialOrd for Instructions {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Engine {
    /// Whether the engine runs the hand-written diagrams rather than a generated automaton.
    pub const fn is_hand_coded(self) -> bool {
        matches!(self, Self::Sequential | Self::Parallel | Self::Combined | Self::Vector)
    }
}
