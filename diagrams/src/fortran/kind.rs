//! The kinds of Fortran token, by class. The diagrams accept them, `fortran.l` returns them by
//! name, and `layer.rs` adds those for labels, statement ends and errors of layout.

retract_scanner::kinds! {
    /// A kind of Fortran token, in either form.
    ///
    /// A blank in the spelling of a keyword is optional: `end do` and `enddo` are the same token.
    #[non_exhaustive]
    pub enum Kind {
        Whitespace {
            /// Blanks, tabs, line ends, form feeds, Ctrl-Z, and a `;` that ends no statement.
            Whitespace,
            /// The mark in column 6, or an `&`, between two tokens.
            Continuation,
        }
        Comment {
            /// A comment line, or the rest of a line from `!`.
            Comment,
            /// What a line holds beyond its last column.
            SequenceField,
        }
        Directive {
            /// A line for the preprocessor, OpenMP, OpenACC or a compiler.
            Directive,
        }
        End {
            /// A `;`, or an empty span after the last token of a statement.
            EndOfStatement,
        }
        Label {
            /// The label before a statement. A reference to one is an `Integer`.
            Label,
        }
        Identifier {
            /// A name, even one that is a keyword elsewhere.
            Identifier,
        }
        Integer {
            /// A whole number, with its kind if it has one.
            Integer,
            /// A binary, octal or hexadecimal constant, such as `Z'FF'`.
            Boz,
        }
        Real {
            /// A number with a point or an exponent, with its kind if it has one.
            Real,
        }
        String {
            /// Text in single or double quotes, with its kind if it has one.
            String,
            /// A count, `H`, and so many characters.
            Hollerith,
        }
        Format {
            /// An edit descriptor, such as `F10.3` or `1X`.
            EditDescriptor,
            /// The number before an edit descriptor or a group of them.
            RepeatCount,
        }
        Keyword {
            True = ".true.", False = ".false.",
            Abstract = "abstract", Accept = "accept", Access = "access",
            AcquiredLock = "acquired_lock", Action = "action", Advance = "advance", All = "all",
            Allocatable = "allocatable", Allocate = "allocate", Assign = "assign",
            Assignment = "assignment", Associate = "associate", Asynchronous = "asynchronous",
            Automatic = "automatic", Backspace = "backspace", Bind = "bind", Blank = "blank",
            Block = "block", BlockData = "block data", Byte = "byte", C = "c", Call = "call",
            Case = "case", Change = "change", Character = "character", Class = "class",
            Close = "close", Codimension = "codimension", Common = "common", Complex = "complex",
            Concurrent = "concurrent", Contains = "contains", Contiguous = "contiguous",
            Continue = "continue", Convert = "convert", Critical = "critical", Cycle = "cycle",
            Data = "data", Deallocate = "deallocate", Decimal = "decimal", Decode = "decode",
            DefaultKeyword = "default", Deferred = "deferred", Delim = "delim",
            Dimension = "dimension", Direct = "direct", Do = "do", DoubleComplex = "double complex",
            DoublePrecision = "double precision", Elemental = "elemental", Else = "else",
            ElseIf = "else if", ElseWhere = "else where", Encode = "encode", Encoding = "encoding",
            End = "end", EndAssociate = "end associate", EndBlock = "end block",
            EndBlockData = "end block data", EndCritical = "end critical", EndDo = "end do",
            EndEnum = "end enum", EndFile = "end file", EndForall = "end forall",
            EndFunction = "end function", EndIf = "end if", EndInterface = "end interface",
            EndModule = "end module", EndProcedure = "end procedure", EndProgram = "end program",
            EndSelect = "end select", EndSubmodule = "end submodule",
            EndSubroutine = "end subroutine", EndTeam = "end team", EndType = "end type",
            EndWhere = "end where", Entry = "entry", Enum = "enum", Enumerator = "enumerator",
            Eor = "eor", Equivalence = "equivalence", ErrKeyword = "err", Errmsg = "errmsg",
            Error = "error", Event = "event", Exist = "exist", Exit = "exit", Extends = "extends",
            External = "external", Fail = "fail", File = "file", Final = "final", Flush = "flush",
            Fmt = "fmt", Forall = "forall", Form = "form", Format = "format",
            Formatted = "formatted", Function = "function", Generic = "generic", GoTo = "go to",
            Id = "id", If = "if", Image = "image", Images = "images", Implicit = "implicit",
            Import = "import", Impure = "impure", In = "in", InOut = "in out", Include = "include",
            Inquire = "inquire", IntegerKeyword = "integer", Intent = "intent",
            Interface = "interface", Intrinsic = "intrinsic", Iolength = "iolength",
            Iomsg = "iomsg", Iostat = "iostat", Is = "is", KindKeyword = "kind", Len = "len",
            Local = "local", LocalInit = "local_init", Lock = "lock", Logical = "logical",
            Memory = "memory", Module = "module", Mold = "mold", Name = "name", Named = "named",
            Namelist = "namelist", NewIndex = "new_index", Newunit = "newunit", Nextrec = "nextrec",
            Nml = "nml", NonIntrinsic = "non_intrinsic", NonOverridable = "non_overridable",
            NonRecursive = "non_recursive", NoneKeyword = "none", Nopass = "nopass",
            Nullify = "nullify", Number = "number", Only = "only", Open = "open", Opened = "opened",
            Operator = "operator", Optional = "optional", Out = "out", Pad = "pad",
            Parameter = "parameter", Pass = "pass", Pause = "pause", Pending = "pending",
            Pointer = "pointer", Pos = "pos", Position = "position", Post = "post", Print = "print",
            Private = "private", Procedure = "procedure", Program = "program",
            Protected = "protected", Public = "public", Pure = "pure", Rank = "rank", Read = "read",
            Readwrite = "readwrite", RealKeyword = "real", Rec = "rec", Recl = "recl",
            Recursive = "recursive", ResultKeyword = "result", Return = "return", Rewind = "rewind",
            Round = "round", Save = "save", SelectCase = "select case", SelectRank = "select rank",
            SelectType = "select type", Sequence = "sequence", Sequential = "sequential",
            Shared = "shared", Sign = "sign", Size = "size", Source = "source", Stat = "stat",
            Static = "static", Status = "status", Stop = "stop", Stream = "stream",
            Submodule = "submodule", Subroutine = "subroutine", Sync = "sync", Target = "target",
            Team = "team", Then = "then", To = "to", Type = "type", Unformatted = "unformatted",
            Unit = "unit", Unlock = "unlock", UntilCount = "until_count", Use = "use",
            Value = "value", Volatile = "volatile", Wait = "wait", Where = "where", While = "while",
            Write = "write",
        }
        Operator {
            Plus = "+", Minus = "-", Star = "*", Slash = "/", Power = "**", Concatenate = "//",
            EqualEqual = "==", NotEqual = "/=", Less = "<", LessEqual = "<=", Greater = ">",
            GreaterEqual = ">=",
            DotEq = ".eq.", DotNe = ".ne.", DotLt = ".lt.", DotLe = ".le.", DotGt = ".gt.",
            DotGe = ".ge.", Not = ".not.", And = ".and.", Or = ".or.", Eqv = ".eqv.",
            Neqv = ".neqv.", Xor = ".xor.",
            /// Any other letters between dots.
            DefinedOperator,
            LeftParen = "(", RightParen = ")", LeftBracket = "[", RightBracket = "]",
            ParenSlash = "(/", SlashParen = "/)",
            Equal = "=", Arrow = "=>", Comma = ",", Colon = ":", DoubleColon = "::", Percent = "%",
            DotDot = "..",
        }
        Other {
            /// The `ucs4_` of `ucs4_'text'`. Only engines give this kind; the layer joins the two.
            KindPrefix,
        }
        Error {
            /// A character that starts no token, or a run of bytes beyond ASCII.
            IllegalCharacter,
            /// A string that is still open at the end of its statement.
            UnclosedString,
            /// A dot and letters with no second dot.
            UnclosedOperator,
            /// A Hollerith constant with fewer characters than its count.
            ShortHollerith,
            /// A number whose exponent or kind is missing.
            MalformedNumber,
            /// A BOZ constant with no digits or with wrong ones.
            MalformedBoz,
            /// Something in a format that is no edit descriptor.
            UnknownDescriptor,
            /// A label that is not one to five digits, or is zero.
            BadLabel,
            /// A fixed-form label beyond column 5.
            MisplacedLabel,
            /// A label on a continuation line.
            LabelledContinuation,
            /// A continuation mark with no statement before it.
            NothingToContinue,
            /// An `&` with no line after it.
            MissingContinuation,
            /// A statement whose end was lost beyond the last column.
            CutStatement,
            /// A fixed-form comment line in free form.
            FixedFormComment,
            /// A mark in column 6 in free form, where no statement can start so.
            FixedFormContinuation,
            /// In a strict scan, a second token over something that FORTRAN 77 forbids.
            NotFortran77,
            /// A C comment that has no `*/`, to the end of its first line.
            UnclosedComment,
        }
        // New kinds go last, so that the others keep their numbers.
        Keyword {
            Nil = ".nil.",
            AssociateVariable = "associatevariable", BlockSize = "blocksize",
            BufferCount = "buffercount", CarriageControl = "carriagecontrol", ClassOf = "classof",
            DefaultFile = "defaultfile", DefineFile = "define file", Delete = "delete",
            Disp = "disp", Dispose = "dispose", EndMap = "end map", EndStructure = "end structure",
            EndUnion = "end union", Enumeration = "enumeration", ExtendSize = "extendsize",
            Find = "find", InitialSize = "initialsize", Key = "key", KeyEq = "keyeq",
            KeyGe = "keyge", KeyGt = "keygt", KeyId = "keyid", LeadingZero = "leading_zero",
            Map = "map", MaxRec = "maxrec", NoShared = "noshared", NoSpanBlocks = "nospanblocks",
            Notify = "notify", OptionsKeyword = "options", Organization = "organization",
            Quiet = "quiet", ReadOnly = "readonly", Record = "record", RecordSize = "recordsize",
            RecordType = "recordtype", Reduce = "reduce", Rewrite = "rewrite", Share = "share",
            Simple = "simple", Structure = "structure", TeamNumber = "team_number",
            TypeOf = "typeof", Union = "union", UserOpen = "useropen", Virtual = "virtual",
        }
        Operator {
            /// Before the field of a DEC record, or beside `<N>` in a format.
            Dot = ".",
            /// In a conditional expression.
            Question = "?",
            /// Before a multiple subscript.
            At = "@",
            /// Before the label of an alternate return, in DEC Fortran.
            Ampersand = "&",
            /// Between a unit and a record, as in DEC's `READ (1'5)`.
            Apostrophe = "'",
        }
    }
}
