//! The kinds of Pascal token, by class. The diagrams accept them, `pascal.l` returns them by name,
//! and the parser matches on them.

retract_scanner::kinds! {
    /// A kind of Pascal token, in any dialect.
    #[non_exhaustive]
    pub enum Kind {
        Whitespace {
            /// Blanks, tabs, line ends, form feeds and Ctrl-Z.
            Whitespace,
        }
        Comment {
            /// A comment of any style.
            Comment,
        }
        Directive {
            /// A comment that starts with `$`, outside `iso`.
            Directive,
        }
        Identifier {
            /// A name, or a word that is not reserved.
            Identifier,
        }
        Integer {
            /// A whole number in any base.
            Integer,
        }
        Real {
            /// A number with a fraction or an exponent.
            Real,
        }
        String {
            /// Quoted text, character codes and control characters with nothing between them.
            String,
        }
        Keyword {
            And = "and", Array = "array", As = "as", Asm = "asm", Begin = "begin",
            Bitpacked = "bitpacked", Case = "case", Class = "class", Const = "const",
            Constructor = "constructor", Destructor = "destructor", Dispinterface = "dispinterface",
            Div = "div", Do = "do", Downto = "downto", Else = "else", End = "end", Except = "except",
            Exports = "exports", File = "file", Finalization = "finalization", Finally = "finally",
            For = "for", Function = "function", Goto = "goto", If = "if",
            Implementation = "implementation", In = "in", Inherited = "inherited",
            Initialization = "initialization", Interface = "interface", Is = "is", Label = "label",
            Library = "library", Mod = "mod", Nil = "nil", Not = "not", Object = "object", Of = "of",
            Operator = "operator", Or = "or", Packed = "packed", Procedure = "procedure",
            Program = "program", Property = "property", Raise = "raise", Record = "record",
            Repeat = "repeat", Resourcestring = "resourcestring", Set = "set", Shl = "shl",
            Shr = "shr", StringKeyword = "string", Then = "then", Threadvar = "threadvar", To = "to",
            Try = "try", Type = "type", Unit = "unit", Until = "until", Uses = "uses", Var = "var",
            While = "while", With = "with", Xor = "xor",
        }
        Operator {
            Plus = "+", Minus = "-", Star = "*", Slash = "/",
            Equal = "=", NotEqual = "<>", Less = "<", LessEqual = "<=", Greater = ">", GreaterEqual = ">=",
            LeftParen = "(", RightParen = ")", LeftBracket = "[", RightBracket = "]",
            Dot = ".", DotDot = "..", Comma = ",", Colon = ":", Semicolon = ";", Assign = ":=",
            Caret = "^", At = "@",
            PlusAssign = "+=", MinusAssign = "-=", StarAssign = "*=", SlashAssign = "/=",
            StarStar = "**", SymmetricDifference = "><", ShiftLeft = "<<", ShiftRight = ">>",
        }
        Other {
            /// A word or symbol inside an `asm` block.
            AsmText,
            /// A comment up to a second opener inside it. Only engines give this kind; the layer
            /// reads on to the comment's end.
            NestedComment,
        }
        Error {
            /// A character that starts no token, or a run of bytes beyond ASCII.
            IllegalCharacter,
            /// A string that is still open at the end of its line.
            UnclosedString,
            /// A comment that is still open at the end of the input.
            UnclosedComment,
            /// A number that lacks digits or has wrong ones.
            MalformedNumber,
            /// A number beyond every type.
            NumberTooLarge,
            /// Text in double quotes.
            DoubleQuotedString,
            /// A number with a base prefix that the dialect lacks.
            ForeignNumber,
            /// A name with `_` or `&` in a dialect that lacks them.
            ForeignName,
            /// A character code such as `#65` in `iso`.
            ForeignCharacter,
            /// A `//` comment in `iso`.
            ForeignComment,
        }
        Internal {
            /// The end of the text. The lexer never gives it; a parser ends its list of tokens so.
            EndOfText,
            /// Text that a parser passed over to recover from an error. The lexer never gives it.
            Skipped,
        }
    }
}
