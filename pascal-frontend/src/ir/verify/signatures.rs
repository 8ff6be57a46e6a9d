//! What each routine of the run-time library takes and gives.

use super::sorts::Sort::{self, *};
use crate::ir::{Builtin, Helper};

const A_FILE: Sort = PointerTo(&File);
const A_TEXT: Sort = PointerTo(&Text);
const A_TYPED_FILE: Sort = PointerTo(&TypedFile);
const A_STRING: Sort = PointerTo(&String);
const AN_ARRAY: Sort = PointerTo(&DynamicArray);
const AN_ORDINAL: Sort = PointerTo(&Ordinal);

#[derive(Clone, Copy)]
pub(super) struct Signature {
    pub(super) required: &'static [Sort],
    pub(super) optional: &'static [Sort],
    /// Any number of these may follow.
    pub(super) rest: Option<Sort>,
    pub(super) result: Option<Sort>,
}

fn takes(required: &'static [Sort]) -> Signature {
    Signature { required, optional: &[], rest: None, result: None }
}

impl Signature {
    fn perhaps(self, optional: &'static [Sort]) -> Self {
        Self { optional, ..self }
    }

    fn then_any(self, rest: Sort) -> Self {
        Self { rest: Some(rest), ..self }
    }

    fn gives(self, result: Sort) -> Self {
        Self { result: Some(result), ..self }
    }
}

/// Where a routine has several forms, the number of arguments and the sort of the first choose one.
/// There is none for a routine whose work instructions do.
pub(super) fn of_builtin(
    builtin: Builtin,
    count: usize,
    first_is: impl Fn(Sort) -> bool,
) -> Option<Signature> {
    use Builtin as B;
    #[rustfmt::skip]
    let signature = match builtin {
        B::Abs | B::Sqr | B::Odd | B::Ord | B::Chr | B::Succ | B::Pred | B::Pi | B::Pack
        | B::Unpack => return None,

        B::Sqrt | B::Sin | B::Cos | B::ArcTan | B::Exp | B::Ln | B::Int | B::Frac | B::Tan | B::Cotan
        | B::Sinh | B::Cosh | B::Tanh | B::ArcSin | B::ArcCos | B::Log10 | B::Log2 | B::DegToRad
        | B::RadToDeg => takes(&[Number]).gives(Real),
        B::Trunc | B::Round | B::RoundToEven | B::Floor | B::Ceil | B::Sign => takes(&[Number]).gives(Ordinal),
        B::Power | B::RoundTo | B::Hypot | B::LogN | B::ArcTan2 => takes(&[Number, Number]).gives(Real),
        B::Min | B::Max => takes(&[Number, Number]).gives(Number),
        B::InRange => takes(&[Number, Number, Number]).gives(Ordinal),
        B::EnsureRange => takes(&[Number, Number, Number]).gives(Number),
        B::Random if count == 0 => takes(&[]).gives(Real),
        B::Random | B::Swap => takes(&[Ordinal]).gives(Ordinal),
        B::RandomRange => takes(&[Ordinal, Ordinal]).gives(Ordinal),

        B::Randomize | B::ClrScr | B::ClrEol | B::NormVideo | B::HighVideo | B::LowVideo
        | B::CursorOn | B::CursorOff | B::NoSound => takes(&[]),
        B::Seed | B::ParamCount | B::IoResult | B::GetTickCount64 | B::WhereX | B::WhereY
        | B::ReadKey | B::KeyPressed => takes(&[]).gives(Ordinal),
        B::SetSeed | B::TextColor | B::TextBackground | B::Sound | B::Delay => takes(&[Ordinal]),
        B::GotoXy => takes(&[Ordinal, Ordinal]),
        B::Window => takes(&[Ordinal, Ordinal, Ordinal, Ordinal]),
        B::Assert => takes(&[Ordinal]).perhaps(&[Characters]),
        B::Halt => takes(&[]).perhaps(&[Ordinal]),

        B::New => takes(&[PointerTo(&Pointer)]).then_any(Ordinal),
        B::Dispose => takes(&[Pointer]).then_any(Ordinal),
        B::FillChar => takes(&[Pointer, Ordinal, Ordinal]),
        B::Move => takes(&[Pointer, Pointer, Ordinal]),
        B::GetMem => takes(&[Ordinal]).gives(Pointer),
        B::ReallocMem => takes(&[Pointer, Ordinal]).gives(Pointer),
        B::FreeMem | B::FreeObject | B::Raise => takes(&[Pointer]),

        B::Reset | B::Rewrite => takes(&[A_FILE]).perhaps(&[Ordinal]),
        B::Get | B::Put | B::Close | B::Erase => takes(&[A_FILE]),
        B::Assign | B::Rename => takes(&[A_FILE, Characters]),
        B::Eof => takes(&[A_FILE]).gives(Ordinal),
        B::Page | B::ReadLine | B::WriteLine | B::Append | B::Flush => takes(&[A_TEXT]),
        B::Eoln | B::SeekEof | B::SeekEoln => takes(&[A_TEXT]).gives(Ordinal),
        B::ReadText => takes(&[A_TEXT]).gives(Printable),
        B::WriteText => takes(&[A_TEXT, Printable]).perhaps(&[Ordinal, Ordinal]),
        B::ReadComponent => takes(&[A_TYPED_FILE]).gives(Value),
        B::WriteComponent => takes(&[A_TYPED_FILE, Value]),
        B::Seek => takes(&[A_TYPED_FILE, Ordinal]),
        B::FilePos | B::FileSize => takes(&[A_TYPED_FILE]).gives(Ordinal),
        B::Truncate => takes(&[A_TYPED_FILE]),
        B::BlockRead => takes(&[A_TYPED_FILE, Pointer, Ordinal, Ordinal]).gives(Ordinal),
        B::BlockWrite => takes(&[A_TYPED_FILE, Pointer, Ordinal]).gives(Ordinal),

        B::SetLength if first_is(AN_ARRAY) => takes(&[AN_ARRAY, Ordinal]).then_any(Ordinal),
        B::Copy if first_is(DynamicArray) => takes(&[DynamicArray]).perhaps(&[Ordinal, Ordinal]).gives(DynamicArray),
        B::Insert if first_is(DynamicArray) => takes(&[DynamicArray, AN_ARRAY, Ordinal]),
        B::Delete if first_is(AN_ARRAY) => takes(&[AN_ARRAY, Ordinal, Ordinal]),

        B::SetLength => takes(&[A_STRING, Ordinal]),
        B::Copy => takes(&[Characters, Ordinal]).perhaps(&[Ordinal]).gives(String),
        B::Insert => takes(&[Characters, A_STRING, Ordinal]),
        B::Delete => takes(&[A_STRING, Ordinal, Ordinal]),
        B::Length | B::FileExists | B::DeleteFile => takes(&[Characters]).gives(Ordinal),
        B::Pos => takes(&[Characters, Characters]).perhaps(&[Ordinal]).gives(Ordinal),
        B::CompareStr | B::CompareText | B::SameText => takes(&[Characters, Characters]).gives(Ordinal),
        B::UpCase | B::LowerCase if first_is(Ordinal) => takes(&[Ordinal]).gives(Ordinal),
        B::UpCase | B::LowerCase | B::Trim | B::TrimLeft | B::TrimRight | B::QuotedStr
        | B::ReverseString => takes(&[Characters]).gives(String),
        B::LeftStr | B::RightStr | B::DupeString | B::PadLeft | B::PadRight
            => takes(&[Characters, Ordinal]).gives(String),
        B::StringReplace => takes(&[Characters, Characters, Characters, Set]).gives(String),

        B::Str => takes(&[Printable]).perhaps(&[Ordinal, Ordinal]).gives(String),
        B::ParamStr | B::Space | B::IntToStr => takes(&[Ordinal]).gives(String),
        B::StringOfChar | B::BinStr | B::OctStr | B::HexStr => takes(&[Ordinal, Ordinal]).gives(String),
        B::BoolToStr if count == 3 => takes(&[Ordinal, Characters, Characters]).gives(String),
        B::BoolToStr | B::IntToHex => takes(&[Ordinal]).perhaps(&[Ordinal]).gives(String),
        B::FloatToStr => takes(&[Number]).gives(String),
        B::FloatToStrF => takes(&[Number, Ordinal, Ordinal, Ordinal]).gives(String),
        B::Format => takes(&[Characters]).then_any(Printable).gives(String),
        B::FormatFloat => takes(&[Characters, Number]).gives(String),
        B::Val => takes(&[Characters, PointerTo(&Number)]).perhaps(&[AN_ORDINAL]),
        B::StrToInt => takes(&[Characters]).perhaps(&[Ordinal]).gives(Ordinal),
        B::StrToFloat => takes(&[Characters]).perhaps(&[Number]).gives(Real),
        B::TryStrToInt => takes(&[Characters, AN_ORDINAL]).gives(Ordinal),
        B::TryStrToFloat => takes(&[Characters, PointerTo(&Real)]).gives(Ordinal),

        B::Reraise => takes(&[Pointer]).perhaps(&[Pointer]),
        B::RaisedObject => takes(&[Pointer]).gives(Pointer),
        B::ErrorNumber | B::ReferenceCount => takes(&[Pointer]).gives(Ordinal),
        B::ErrorMessage => takes(&[Pointer]).gives(String),
        B::BadCast => takes(&[Characters, Characters]),
        B::AbstractCall => takes(&[Characters]),
        B::Bind => takes(&[Routine, Reference]).gives(Routine),
        B::Reference => takes(&[Pointer, Routine, Routine]).gives(Counted),
    };
    Some(signature)
}

pub(super) fn of_helper(helper: Helper) -> Signature {
    match helper {
        Helper::GetChar => takes(&[A_STRING, Ordinal]).gives(Ordinal),
        Helper::SetChar => takes(&[A_STRING, Ordinal, Ordinal]),
        Helper::CharAddress => takes(&[A_STRING, Ordinal]).gives(Pointer),
        Helper::Count => takes(&[AN_ARRAY]).gives(Ordinal),
        Helper::Elements => takes(&[AN_ARRAY]).gives(Pointer),
        Helper::Duplicate => takes(&[Pointer, Ordinal]).gives(Pointer),
        Helper::Buffer => takes(&[A_FILE]).gives(Pointer),
        Helper::CheckIo | Helper::Release => takes(&[Ordinal]),
        Helper::Undefine | Helper::CheckWhole | Helper::Hold | Helper::CheckAlive => {
            takes(&[Pointer])
        }
        Helper::CheckDefined => takes(&[Pointer, Ordinal]),
        Helper::SelectVariant => takes(&[PointerTo(&Record), Ordinal]),
        Helper::Caught => takes(&[]).gives(Pointer),
    }
}
