{ The methods that `SysUtils` gives to strings. They count characters from 0. }
unit SysUtils.StringHelper;

{$mode objfpc}{$H+}{$modeswitch typehelpers}

interface

uses SysUtils, SysUtils.Strings;

type
  TStringSplitOptions = (None, ExcludeEmpty);
  TStringHelper = type helper for AnsiString
  private
    function GetChar(Index: SizeInt): Char;
    function GetLength: SizeInt;
  public
    const Empty = '';
    class function Create(C: Char; Count: SizeInt): string; static;
    class function Compare(const A, B: string; IgnoreCase: Boolean = False): Integer; static;
    class function CompareText(const A, B: string): Integer; static;
    class function Format(const Pattern: string; const Values: array of const): string; overload;
      static;
    function Format(const Values: array of const): string; overload;
    class function IsNullOrEmpty(const S: string): Boolean; static;
    class function IsNullOrWhiteSpace(const S: string): Boolean; static;
    class function Join(const Separator: string; const Values: array of string): string; static;
    class function LowerCase(const S: string): string; static;
    class function UpperCase(const S: string): string; static;
    function CompareTo(const Other: string): Integer;
    function Contains(const Part: string): Boolean;
    function CountChar(C: Char): SizeInt;
    function DeQuotedString(Quote: Char = ''''): string;
    function QuotedString(Quote: Char = ''''): string;
    function StartsWith(const Part: string; IgnoreCase: Boolean = False): Boolean;
    function EndsWith(const Part: string; IgnoreCase: Boolean = False): Boolean;
    function Equals(const Other: string): Boolean;
    function IndexOf(const Part: string; First: SizeInt = 0): SizeInt;
    function IndexOfAny(const Chars: array of Char; First: SizeInt = 0): SizeInt;
    function LastIndexOf(const Part: string): SizeInt;
    function Insert(Index: SizeInt; const Part: string): string;
    function IsEmpty: Boolean;
    function PadLeft(Width: SizeInt; Padding: Char = ' '): string;
    function PadRight(Width: SizeInt; Padding: Char = ' '): string;
    function Remove(First: SizeInt; Count: SizeInt = MaxInt): string;
    function Replace(const Old, New: string; Flags: TReplaceFlags = [rfReplaceAll]): string;
    function Substring(First: SizeInt; Count: SizeInt = MaxInt): string;
    function Split(const Separators: array of string; Count: SizeInt;
      Options: TStringSplitOptions = None): TStringArray; overload;
    function Split(const Separators: array of string;
      Options: TStringSplitOptions = None): TStringArray; overload;
    function Split(const Separator: string; Count: SizeInt;
      Options: TStringSplitOptions = None): TStringArray; overload;
    function Split(const Separator: string; Options: TStringSplitOptions = None): TStringArray;
      overload;
    function ToBoolean: Boolean;
    function ToInteger: Integer;
    function ToInt64: Int64;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    function ToCharArray: TCharArray;
    function ToLower: string;
    function ToUpper: string;
    function ToLowerInvariant: string;
    function ToUpperInvariant: string;
    function Trim: string; overload;
    function TrimLeft: string; overload;
    function TrimRight: string; overload;
    function Trim(const Chars: array of Char): string; overload;
    function TrimLeft(const Chars: array of Char): string; overload;
    function TrimRight(const Chars: array of Char): string; overload;
    property Chars[Index: SizeInt]: Char read GetChar;
    property Length: SizeInt read GetLength;
  end;

implementation

function IsAmong(C: Char; const Chars: array of Char): Boolean;
var
  Each: Char;
begin
  for Each in Chars do
    if Each = C then
      Exit(True);
  Result := False;
end;

function TStringHelper.GetChar(Index: SizeInt): Char;
begin
  Result := Self[Index + 1];
end;

function TStringHelper.GetLength: SizeInt;
begin
  Result := System.Length(Self);
end;

class function TStringHelper.Create(C: Char; Count: SizeInt): string;
begin
  Result := StringOfChar(C, Count);
end;

class function TStringHelper.Compare(const A, B: string; IgnoreCase: Boolean): Integer;
var
  Left, Right: string;
begin
  { Free Pascal compares only as many characters as both have. }
  Left := Copy(A, 1, B.Length);
  Right := Copy(B, 1, A.Length);
  if IgnoreCase then
    Result := SysUtils.CompareText(Left, Right)
  else
    Result := CompareStr(Left, Right);
end;

class function TStringHelper.CompareText(const A, B: string): Integer;
begin
  Result := SysUtils.CompareText(A, B);
end;

class function TStringHelper.Format(const Pattern: string; const Values: array of const): string;
begin
  Result := SysUtils.Format(Pattern, Values);
end;

function TStringHelper.Format(const Values: array of const): string;
begin
  Result := SysUtils.Format(Self, Values);
end;

class function TStringHelper.IsNullOrEmpty(const S: string): Boolean;
begin
  Result := S = '';
end;

class function TStringHelper.IsNullOrWhiteSpace(const S: string): Boolean;
begin
  Result := SysUtils.Trim(S) = '';
end;

class function TStringHelper.Join(const Separator: string; const Values: array of string): string;
var
  I: SizeInt;
begin
  Result := '';
  for I := 0 to High(Values) do
    if I = 0 then
      Result := Values[0]
    else
      Result := Result + Separator + Values[I];
end;

class function TStringHelper.LowerCase(const S: string): string;
begin
  Result := System.LowerCase(S);
end;

class function TStringHelper.UpperCase(const S: string): string;
begin
  Result := SysUtils.UpperCase(S);
end;

function TStringHelper.CompareTo(const Other: string): Integer;
begin
  Result := AnsiCompareStr(Self, Other);
end;

function TStringHelper.Contains(const Part: string): Boolean;
begin
  Result := Pos(Part, Self) > 0;
end;

function TStringHelper.CountChar(C: Char): SizeInt;
var
  Each: Char;
begin
  Result := 0;
  for Each in Self do
    Inc(Result, Ord(Each = C));
end;

function TStringHelper.DeQuotedString(Quote: Char): string;
begin
  Result := Self;
  if (GetLength > 1) and (Self[1] = Quote) and (Self[GetLength] = Quote) then
    Result := StringReplace(Copy(Self, 2, GetLength - 2), Quote + Quote, Quote, [rfReplaceAll]);
end;

function TStringHelper.QuotedString(Quote: Char): string;
begin
  Result := AnsiQuotedStr(Self, Quote);
end;

function TStringHelper.StartsWith(const Part: string; IgnoreCase: Boolean): Boolean;
begin
  Result := (Part.Length <= GetLength)
    and (Compare(LeftStr(Self, Part.Length), Part, IgnoreCase) = 0);
end;

function TStringHelper.EndsWith(const Part: string; IgnoreCase: Boolean): Boolean;
begin
  Result := (Part.Length <= GetLength)
    and (Compare(RightStr(Self, Part.Length), Part, IgnoreCase) = 0);
end;

function TStringHelper.Equals(const Other: string): Boolean;
begin
  Result := Self = Other;
end;

function TStringHelper.IndexOf(const Part: string; First: SizeInt): SizeInt;
begin
  Result := Pos(Part, Copy(Self, First + 1)) - 1;
  if Result >= 0 then
    Inc(Result, First);
end;

function TStringHelper.IndexOfAny(const Chars: array of Char; First: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := First + 1 to GetLength do
    if IsAmong(Self[I], Chars) then
      Exit(I - 1);
  Result := -1;
end;

function TStringHelper.LastIndexOf(const Part: string): SizeInt;
begin
  if Part = '' then
    Exit(-1);
  Result := GetLength - 1;
  while (Result >= 0) and (Copy(Self, Result + 1, Part.Length) <> Part) do
    Dec(Result);
end;

function TStringHelper.Insert(Index: SizeInt; const Part: string): string;
begin
  System.Insert(Part, Self, Index + 1);
  Result := Self;
end;

function TStringHelper.IsEmpty: Boolean;
begin
  Result := Self = '';
end;

function TStringHelper.PadLeft(Width: SizeInt; Padding: Char): string;
begin
  Result := StringOfChar(Padding, Width - GetLength) + Self;
end;

function TStringHelper.PadRight(Width: SizeInt; Padding: Char): string;
begin
  Result := Self + StringOfChar(Padding, Width - GetLength);
end;

function TStringHelper.Remove(First: SizeInt; Count: SizeInt): string;
begin
  Result := Self;
  Delete(Result, First + 1, Count);
end;

function TStringHelper.Replace(const Old, New: string; Flags: TReplaceFlags): string;
begin
  Result := StringReplace(Self, Old, New, Flags);
end;

function TStringHelper.Substring(First: SizeInt; Count: SizeInt): string;
begin
  Result := Copy(Self, First + 1, Count);
end;

function TStringHelper.Split(const Separators: array of string; Count: SizeInt;
  Options: TStringSplitOptions): TStringArray;
var
  First, Next, Found, Skipped: SizeInt;
  Separator: string;
begin
  Result := nil;
  First := 1;
  while (First <= GetLength + 1) and ((Count = 0) or (System.Length(Result) < Count)) do
  begin
    Next := GetLength + 1;
    Skipped := 1;
    for Separator in Separators do
    begin
      Found := Pos(Separator, Self, First);
      if (Found > 0) and (Found < Next) then
      begin
        Next := Found;
        Skipped := Separator.Length;
      end;
    end;
    if (Next > First) or (Options = None) then
      System.Insert(Copy(Self, First, Next - First), Result, System.Length(Result));
    First := Next + Skipped;
  end;
end;

function TStringHelper.Split(const Separators: array of string;
  Options: TStringSplitOptions): TStringArray;
begin
  Result := Split(Separators, 0, Options);
end;

function TStringHelper.Split(const Separator: string; Count: SizeInt;
  Options: TStringSplitOptions): TStringArray;
begin
  Result := Split([Separator], Count, Options);
end;

function TStringHelper.Split(const Separator: string; Options: TStringSplitOptions): TStringArray;
begin
  Result := Split([Separator], 0, Options);
end;

function TStringHelper.ToBoolean: Boolean;
begin
  Result := StrToBool(Self);
end;

function TStringHelper.ToInteger: Integer;
begin
  Result := StrToInt(Self);
end;

function TStringHelper.ToInt64: Int64;
begin
  Result := StrToInt64(Self);
end;

function TStringHelper.ToSingle: Single;
begin
  Result := StrToFloat(Self);
end;

function TStringHelper.ToDouble: Double;
begin
  Result := StrToFloat(Self);
end;

function TStringHelper.ToExtended: Extended;
begin
  Result := StrToFloat(Self);
end;

function TStringHelper.ToCharArray: TCharArray;
var
  I: SizeInt;
begin
  Result := nil;
  SetLength(Result, GetLength);
  for I := 1 to GetLength do
    Result[I - 1] := Self[I];
end;

function TStringHelper.ToLower: string;
begin
  Result := System.LowerCase(Self);
end;

function TStringHelper.ToUpper: string;
begin
  Result := SysUtils.UpperCase(Self);
end;

function TStringHelper.ToLowerInvariant: string;
begin
  Result := ToLower;
end;

function TStringHelper.ToUpperInvariant: string;
begin
  Result := ToUpper;
end;

function TStringHelper.Trim: string;
begin
  Result := SysUtils.Trim(Self);
end;

function TStringHelper.TrimLeft: string;
begin
  Result := SysUtils.TrimLeft(Self);
end;

function TStringHelper.TrimRight: string;
begin
  Result := SysUtils.TrimRight(Self);
end;

function TStringHelper.Trim(const Chars: array of Char): string;
begin
  Result := TrimLeft(Chars);
  Result := Result.TrimRight(Chars);
end;

function TStringHelper.TrimLeft(const Chars: array of Char): string;
begin
  Result := Self;
  while (Result <> '') and IsAmong(Result[1], Chars) do
    Delete(Result, 1, 1);
end;

function TStringHelper.TrimRight(const Chars: array of Char): string;
begin
  Result := Self;
  while (Result <> '') and IsAmong(Result[Result.Length], Chars) do
    SetLength(Result, Result.Length - 1);
end;

end.
