{ The methods that `SysUtils` gives to numbers and booleans. }
unit SysUtils.NumberHelpers;

{$mode objfpc}{$H+}{$modeswitch typehelpers}

interface

uses SysUtils, SysUtils.Strings;

type
  TByteHelper = type helper for Byte
  public
    const MinValue = Low(Byte);
    const MaxValue = High(Byte);
    class function Size: Integer; static;
    class function Parse(const S: string): Byte; static;
    class function TryParse(const S: string; out Value: Byte): Boolean; static;
    class function ToString(Value: Byte): string; overload; static;
    function ToString: string; overload;
    function ToBoolean: Boolean;
    function ToDouble: Double;
    function ToHexString(Digits: Integer = 2): string;
    function ToBinString: string;
  end;

  TShortIntHelper = type helper for ShortInt
  public
    const MinValue = Low(ShortInt);
    const MaxValue = High(ShortInt);
    class function Size: Integer; static;
    class function Parse(const S: string): ShortInt; static;
    class function TryParse(const S: string; out Value: ShortInt): Boolean; static;
    class function ToString(Value: ShortInt): string; overload; static;
    function ToString: string; overload;
    function ToBoolean: Boolean;
    function ToDouble: Double;
    function ToHexString(Digits: Integer = 2): string;
    function ToBinString: string;
  end;

  TWordHelper = type helper for Word
  public
    const MinValue = Low(Word);
    const MaxValue = High(Word);
    class function Size: Integer; static;
    class function Parse(const S: string): Word; static;
    class function TryParse(const S: string; out Value: Word): Boolean; static;
    class function ToString(Value: Word): string; overload; static;
    function ToString: string; overload;
    function ToBoolean: Boolean;
    function ToDouble: Double;
    function ToHexString(Digits: Integer = 4): string;
    function ToBinString: string;
  end;

  TSmallIntHelper = type helper for SmallInt
  public
    const MinValue = Low(SmallInt);
    const MaxValue = High(SmallInt);
    class function Size: Integer; static;
    class function Parse(const S: string): SmallInt; static;
    class function TryParse(const S: string; out Value: SmallInt): Boolean; static;
    class function ToString(Value: SmallInt): string; overload; static;
    function ToString: string; overload;
    function ToBoolean: Boolean;
    function ToDouble: Double;
    function ToHexString(Digits: Integer = 4): string;
    function ToBinString: string;
  end;

  TCardinalHelper = type helper for Cardinal
  public
    const MinValue = Low(Cardinal);
    const MaxValue = High(Cardinal);
    class function Size: Integer; static;
    class function Parse(const S: string): Cardinal; static;
    class function TryParse(const S: string; out Value: Cardinal): Boolean; static;
    class function ToString(Value: Cardinal): string; overload; static;
    function ToString: string; overload;
    function ToBoolean: Boolean;
    function ToDouble: Double;
    function ToHexString(Digits: Integer = 8): string;
    function ToBinString: string;
  end;

  TIntegerHelper = type helper for Longint
  public
    const MinValue = Low(Longint);
    const MaxValue = High(Longint);
    class function Size: Integer; static;
    class function Parse(const S: string): Longint; static;
    class function TryParse(const S: string; out Value: Longint): Boolean; static;
    class function ToString(Value: Longint): string; overload; static;
    function ToString: string; overload;
    function ToBoolean: Boolean;
    function ToDouble: Double;
    function ToHexString(Digits: Integer = 8): string;
    function ToBinString: string;
  end;

  TInt64Helper = type helper for Int64
  public
    const MinValue = Low(Int64);
    const MaxValue = High(Int64);
    class function Size: Integer; static;
    class function Parse(const S: string): Int64; static;
    class function TryParse(const S: string; out Value: Int64): Boolean; static;
    class function ToString(Value: Int64): string; overload; static;
    function ToString: string; overload;
    function ToBoolean: Boolean;
    function ToDouble: Double;
    function ToHexString(Digits: Integer = 16): string;
    function ToBinString: string;
  end;

  TQWordHelper = type helper for QWord
  public
    const MinValue = Low(QWord);
    const MaxValue = High(QWord);
    class function Size: Integer; static;
    class function Parse(const S: string): QWord; static;
    class function TryParse(const S: string; out Value: QWord): Boolean; static;
    class function ToString(Value: QWord): string; overload; static;
    function ToString: string; overload;
    function ToBoolean: Boolean;
    function ToDouble: Double;
    function ToHexString(Digits: Integer = 16): string;
    function ToBinString: string;
  end;

  TSingleHelper = type helper for Single
  public
    class function Parse(const S: string): Single; static;
    class function TryParse(const S: string; out Value: Single): Boolean; static;
    function ToString: string; overload;
    function ToString(Format, Precision, Digits: Integer): string; overload;
    function IsNan: Boolean;
  end;

  TDoubleHelper = type helper for Double
  public
    class function Parse(const S: string): Double; static;
    class function TryParse(const S: string; out Value: Double): Boolean; static;
    function ToString: string; overload;
    function ToString(Format, Precision, Digits: Integer): string; overload;
    function IsNan: Boolean;
  end;

  TExtendedHelper = type helper for Extended
  public
    class function Parse(const S: string): Extended; static;
    class function TryParse(const S: string; out Value: Extended): Boolean; static;
    function ToString: string; overload;
    function ToString(Format, Precision, Digits: Integer): string; overload;
    function IsNan: Boolean;
  end;

  TBooleanHelper = type helper for Boolean
  public
    function ToInteger: Integer;
    function ToString: string;
  end;

implementation

class function TByteHelper.Size: Integer;
begin
  Result := SizeOf(Byte);
end;

class function TByteHelper.Parse(const S: string): Byte;
begin
  Result := Byte(StrToInt(S));
end;

class function TByteHelper.TryParse(const S: string; out Value: Byte): Boolean;
var
  Code: Integer;
begin
  Val(S, Value, Code);
  Result := Code = 0;
end;

class function TByteHelper.ToString(Value: Byte): string;
begin
  Str(Value, Result);
end;

function TByteHelper.ToString: string;
begin
  Str(Self, Result);
end;

function TByteHelper.ToBoolean: Boolean;
begin
  Result := Self <> 0;
end;

function TByteHelper.ToDouble: Double;
begin
  Result := Self;
end;

function TByteHelper.ToHexString(Digits: Integer): string;
begin
  Result := IntToHex(Self, Digits);
end;

function TByteHelper.ToBinString: string;
begin
  Result := BinStr(Int64(Self), 8);
end;

class function TShortIntHelper.Size: Integer;
begin
  Result := SizeOf(ShortInt);
end;

class function TShortIntHelper.Parse(const S: string): ShortInt;
begin
  Result := ShortInt(StrToInt(S));
end;

class function TShortIntHelper.TryParse(const S: string; out Value: ShortInt): Boolean;
var
  Code: Integer;
begin
  Val(S, Value, Code);
  Result := Code = 0;
end;

class function TShortIntHelper.ToString(Value: ShortInt): string;
begin
  Str(Value, Result);
end;

function TShortIntHelper.ToString: string;
begin
  Str(Self, Result);
end;

function TShortIntHelper.ToBoolean: Boolean;
begin
  Result := Self <> 0;
end;

function TShortIntHelper.ToDouble: Double;
begin
  Result := Self;
end;

function TShortIntHelper.ToHexString(Digits: Integer): string;
begin
  Result := IntToHex(Self, Digits);
end;

function TShortIntHelper.ToBinString: string;
begin
  Result := BinStr(Int64(Self), 8);
end;

class function TWordHelper.Size: Integer;
begin
  Result := SizeOf(Word);
end;

class function TWordHelper.Parse(const S: string): Word;
begin
  Result := Word(StrToInt(S));
end;

class function TWordHelper.TryParse(const S: string; out Value: Word): Boolean;
var
  Code: Integer;
begin
  Val(S, Value, Code);
  Result := Code = 0;
end;

class function TWordHelper.ToString(Value: Word): string;
begin
  Str(Value, Result);
end;

function TWordHelper.ToString: string;
begin
  Str(Self, Result);
end;

function TWordHelper.ToBoolean: Boolean;
begin
  Result := Self <> 0;
end;

function TWordHelper.ToDouble: Double;
begin
  Result := Self;
end;

function TWordHelper.ToHexString(Digits: Integer): string;
begin
  Result := IntToHex(Self, Digits);
end;

function TWordHelper.ToBinString: string;
begin
  Result := BinStr(Int64(Self), 16);
end;

class function TSmallIntHelper.Size: Integer;
begin
  Result := SizeOf(SmallInt);
end;

class function TSmallIntHelper.Parse(const S: string): SmallInt;
begin
  Result := SmallInt(StrToInt(S));
end;

class function TSmallIntHelper.TryParse(const S: string; out Value: SmallInt): Boolean;
var
  Code: Integer;
begin
  Val(S, Value, Code);
  Result := Code = 0;
end;

class function TSmallIntHelper.ToString(Value: SmallInt): string;
begin
  Str(Value, Result);
end;

function TSmallIntHelper.ToString: string;
begin
  Str(Self, Result);
end;

function TSmallIntHelper.ToBoolean: Boolean;
begin
  Result := Self <> 0;
end;

function TSmallIntHelper.ToDouble: Double;
begin
  Result := Self;
end;

function TSmallIntHelper.ToHexString(Digits: Integer): string;
begin
  Result := IntToHex(Self, Digits);
end;

function TSmallIntHelper.ToBinString: string;
begin
  Result := BinStr(Int64(Self), 16);
end;

class function TCardinalHelper.Size: Integer;
begin
  Result := SizeOf(Cardinal);
end;

class function TCardinalHelper.Parse(const S: string): Cardinal;
begin
  Result := Cardinal(StrToInt(S));
end;

class function TCardinalHelper.TryParse(const S: string; out Value: Cardinal): Boolean;
var
  Code: Integer;
begin
  Val(S, Value, Code);
  Result := Code = 0;
end;

class function TCardinalHelper.ToString(Value: Cardinal): string;
begin
  Str(Value, Result);
end;

function TCardinalHelper.ToString: string;
begin
  Str(Self, Result);
end;

function TCardinalHelper.ToBoolean: Boolean;
begin
  Result := Self <> 0;
end;

function TCardinalHelper.ToDouble: Double;
begin
  Result := Self;
end;

function TCardinalHelper.ToHexString(Digits: Integer): string;
begin
  Result := IntToHex(Self, Digits);
end;

function TCardinalHelper.ToBinString: string;
begin
  Result := BinStr(Int64(Self), 32);
end;

class function TIntegerHelper.Size: Integer;
begin
  Result := SizeOf(Longint);
end;

class function TIntegerHelper.Parse(const S: string): Longint;
begin
  Result := Longint(StrToInt(S));
end;

class function TIntegerHelper.TryParse(const S: string; out Value: Longint): Boolean;
var
  Code: Integer;
begin
  Val(S, Value, Code);
  Result := Code = 0;
end;

class function TIntegerHelper.ToString(Value: Longint): string;
begin
  Str(Value, Result);
end;

function TIntegerHelper.ToString: string;
begin
  Str(Self, Result);
end;

function TIntegerHelper.ToBoolean: Boolean;
begin
  Result := Self <> 0;
end;

function TIntegerHelper.ToDouble: Double;
begin
  Result := Self;
end;

function TIntegerHelper.ToHexString(Digits: Integer): string;
begin
  Result := IntToHex(Self, Digits);
end;

function TIntegerHelper.ToBinString: string;
begin
  Result := BinStr(Int64(Self), 32);
end;

class function TInt64Helper.Size: Integer;
begin
  Result := SizeOf(Int64);
end;

class function TInt64Helper.Parse(const S: string): Int64;
begin
  Result := Int64(StrToInt(S));
end;

class function TInt64Helper.TryParse(const S: string; out Value: Int64): Boolean;
var
  Code: Integer;
begin
  Val(S, Value, Code);
  Result := Code = 0;
end;

class function TInt64Helper.ToString(Value: Int64): string;
begin
  Str(Value, Result);
end;

function TInt64Helper.ToString: string;
begin
  Str(Self, Result);
end;

function TInt64Helper.ToBoolean: Boolean;
begin
  Result := Self <> 0;
end;

function TInt64Helper.ToDouble: Double;
begin
  Result := Self;
end;

function TInt64Helper.ToHexString(Digits: Integer): string;
begin
  Result := IntToHex(Self, Digits);
end;

function TInt64Helper.ToBinString: string;
begin
  Result := BinStr(Int64(Self), 64);
end;

class function TQWordHelper.Size: Integer;
begin
  Result := SizeOf(QWord);
end;

class function TQWordHelper.Parse(const S: string): QWord;
begin
  Result := QWord(StrToInt(S));
end;

class function TQWordHelper.TryParse(const S: string; out Value: QWord): Boolean;
var
  Code: Integer;
begin
  Val(S, Value, Code);
  Result := Code = 0;
end;

class function TQWordHelper.ToString(Value: QWord): string;
begin
  Str(Value, Result);
end;

function TQWordHelper.ToString: string;
begin
  Str(Self, Result);
end;

function TQWordHelper.ToBoolean: Boolean;
begin
  Result := Self <> 0;
end;

function TQWordHelper.ToDouble: Double;
begin
  Result := Self;
end;

function TQWordHelper.ToHexString(Digits: Integer): string;
begin
  Result := IntToHex(Self, Digits);
end;

function TQWordHelper.ToBinString: string;
begin
  Result := BinStr(Int64(Self), 64);
end;

class function TSingleHelper.Parse(const S: string): Single;
begin
  Result := StrToFloat(S);
end;

class function TSingleHelper.TryParse(const S: string; out Value: Single): Boolean;
begin
  Result := TryStrToFloat(S, Value);
end;

function TSingleHelper.ToString: string;
begin
  Result := FloatToStr(Self);
end;

function TSingleHelper.ToString(Format, Precision, Digits: Integer): string;
begin
  Result := FloatToStrF(Self, Format, Precision, Digits);
end;

function TSingleHelper.IsNan: Boolean;
begin
  Result := Self <> Self;
end;

class function TDoubleHelper.Parse(const S: string): Double;
begin
  Result := StrToFloat(S);
end;

class function TDoubleHelper.TryParse(const S: string; out Value: Double): Boolean;
begin
  Result := TryStrToFloat(S, Value);
end;

function TDoubleHelper.ToString: string;
begin
  Result := FloatToStr(Self);
end;

function TDoubleHelper.ToString(Format, Precision, Digits: Integer): string;
begin
  Result := FloatToStrF(Self, Format, Precision, Digits);
end;

function TDoubleHelper.IsNan: Boolean;
begin
  Result := Self <> Self;
end;

class function TExtendedHelper.Parse(const S: string): Extended;
begin
  Result := StrToFloat(S);
end;

class function TExtendedHelper.TryParse(const S: string; out Value: Extended): Boolean;
begin
  Result := TryStrToFloat(S, Value);
end;

function TExtendedHelper.ToString: string;
begin
  Result := FloatToStr(Self);
end;

function TExtendedHelper.ToString(Format, Precision, Digits: Integer): string;
begin
  Result := FloatToStrF(Self, Format, Precision, Digits);
end;

function TExtendedHelper.IsNan: Boolean;
begin
  Result := Self <> Self;
end;

function TBooleanHelper.ToInteger: Integer;
begin
  Result := Ord(Self);
end;

function TBooleanHelper.ToString: string;
begin
  Result := BoolToStr(Self);
end;

end.
