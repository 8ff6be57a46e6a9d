{ The routines of `StrUtils` that are not predefined. }
unit StrUtils.Basics;

{$mode objfpc}{$H+}

interface

uses SysUtils, StrUtils, SysUtils.Exceptions, SysUtils.Strings;

const
  StdWordDelims = [#0..' ', ',', '.', ';', '/', '\', ':', '''', '"', '`', '(', ')', '[', ']', '{',
    '}'];
  DigitChars = ['0'..'9'];

function IfThen(Condition: Boolean; const IfTrue: string; const IfFalse: string = ''): string;
  overload;
function ContainsStr(const S, Part: string): Boolean;
function ContainsText(const S, Part: string): Boolean;
function AnsiContainsStr(const S, Part: string): Boolean;
function AnsiContainsText(const S, Part: string): Boolean;
function StartsStr(const Part, S: string): Boolean;
function StartsText(const Part, S: string): Boolean;
function AnsiStartsStr(const Part, S: string): Boolean;
function AnsiStartsText(const Part, S: string): Boolean;
function EndsStr(const Part, S: string): Boolean;
function EndsText(const Part, S: string): Boolean;
function AnsiEndsStr(const Part, S: string): Boolean;
function AnsiEndsText(const Part, S: string): Boolean;
function ReplaceStr(const S, Old, New: string): string;
function ReplaceText(const S, Old, New: string): string;
function AnsiReplaceStr(const S, Old, New: string): string;
function AnsiReplaceText(const S, Old, New: string): string;
function IndexStr(const S: string; const Values: array of string): Integer;
function IndexText(const S: string; const Values: array of string): Integer;
function MatchStr(const S: string; const Values: array of string): Boolean;
function MatchText(const S: string; const Values: array of string): Boolean;
function AnsiIndexStr(const S: string; const Values: array of string): Integer;
function AnsiIndexText(const S: string; const Values: array of string): Integer;
function AnsiMatchStr(const S: string; const Values: array of string): Boolean;
function AnsiMatchText(const S: string; const Values: array of string): Boolean;
function AnsiLeftStr(const S: string; Count: SizeInt): string;
function AnsiRightStr(const S: string; Count: SizeInt): string;
function AnsiMidStr(const S: string; First, Count: SizeInt): string;
function StuffString(const S: string; First, Count: Cardinal; const Part: string): string;
function RandomFrom(const Values: array of string): string; overload;
function RPosEx(const Part, S: string; Last: SizeInt): SizeInt;
function RPos(const Part, S: string): SizeInt;
function NPos(const Part, S: string; N: Integer): SizeInt;
function PosSetEx(const Chars: TSysCharSet; const S: string; First: SizeInt): SizeInt;
function PosSet(const Chars: TSysCharSet; const S: string): SizeInt;
function DelChars(const S: string; C: Char): string;
function DelSpace(const S: string): string;
function DelSpace1(const S: string): string;
function Tab2Space(const S: string; Count: Byte): string;
function AddChar(C: Char; const S: string; Width: Integer): string;
function AddCharR(C: Char; const S: string; Width: Integer): string;
function PadCenter(const S: string; Width: SizeInt): string;
function TrimLeftSet(const S: string; const Chars: TSysCharSet): string;
function TrimRightSet(const S: string; const Chars: TSysCharSet): string;
function TrimSet(const S: string; const Chars: TSysCharSet): string;
procedure RemoveLeadingChars(var S: string; const Chars: TSysCharSet);
procedure RemoveTrailingChars(var S: string; const Chars: TSysCharSet);
procedure RemovePadChars(var S: string; const Chars: TSysCharSet);
function IsEmptyStr(const S: string; const Blanks: TSysCharSet): Boolean;
function Copy2Symb(const S: string; C: Char): string;
function Copy2Space(const S: string): string;
function Copy2SymbDel(var S: string; C: Char): string;
function Copy2SpaceDel(var S: string): string;
function WordCount(const S: string; const Delimiters: TSysCharSet): SizeInt;
function WordPosition(N: Integer; const S: string; const Delimiters: TSysCharSet): SizeInt;
function ExtractWord(N: Integer; const S: string; const Delimiters: TSysCharSet): string;
function ExtractDelimited(N: Integer; const S: string; const Delimiters: TSysCharSet): string;
function IsWordPresent(const W, S: string; const Delimiters: TSysCharSet): Boolean;
function AnsiProperCase(const S: string; const Delimiters: TSysCharSet): string;
function SplitString(const S, Delimiter: string): TStringArray;
function IntToBin(Value: Longint; Digits: Integer): string; overload;
function IntToBin(Value: Int64; Digits: Integer): string; overload;
function IntToBin(Value: Longint; Digits, Group: Integer): string; overload;
function Dec2Numb(Value: Longint; Digits, Base: Byte): string;
function Numb2Dec(const S: string; Base: Byte): Longint;
function Hex2Dec(const S: string): Longint;
function Numb2USA(const S: string): string;
function IntToRoman(Value: Longint): string;
function RomanToInt(const S: string): Longint;

implementation

const
  Numerals: array[1..13] of string = ('M', 'CM', 'D', 'CD', 'C', 'XC', 'L', 'XL', 'X', 'IX', 'V',
    'IV', 'I');
  NumeralValues: array[1..13] of Integer = (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1);

function IfThen(Condition: Boolean; const IfTrue: string; const IfFalse: string): string;
begin
  if Condition then
    Result := IfTrue
  else
    Result := IfFalse;
end;

function ContainsStr(const S, Part: string): Boolean;
begin
  Result := Pos(Part, S) > 0;
end;

function ContainsText(const S, Part: string): Boolean;
begin
  Result := Pos(UpperCase(Part), UpperCase(S)) > 0;
end;

function AnsiContainsStr(const S, Part: string): Boolean;
begin
  Result := ContainsStr(S, Part);
end;

function AnsiContainsText(const S, Part: string): Boolean;
begin
  Result := Pos(AnsiUpperCase(Part), AnsiUpperCase(S)) > 0;
end;

function StartsStr(const Part, S: string): Boolean;
begin
  Result := LeftStr(S, Length(Part)) = Part;
end;

function StartsText(const Part, S: string): Boolean;
begin
  Result := SameText(LeftStr(S, Length(Part)), Part);
end;

function AnsiStartsStr(const Part, S: string): Boolean;
begin
  Result := StartsStr(Part, S);
end;

function AnsiStartsText(const Part, S: string): Boolean;
begin
  Result := StartsText(Part, S);
end;

function EndsStr(const Part, S: string): Boolean;
begin
  Result := RightStr(S, Length(Part)) = Part;
end;

function EndsText(const Part, S: string): Boolean;
begin
  Result := SameText(RightStr(S, Length(Part)), Part);
end;

function AnsiEndsStr(const Part, S: string): Boolean;
begin
  Result := EndsStr(Part, S);
end;

function AnsiEndsText(const Part, S: string): Boolean;
begin
  Result := EndsText(Part, S);
end;

function ReplaceStr(const S, Old, New: string): string;
begin
  Result := StringReplace(S, Old, New, [rfReplaceAll]);
end;

function ReplaceText(const S, Old, New: string): string;
begin
  Result := StringReplace(S, Old, New, [rfReplaceAll, rfIgnoreCase]);
end;

function AnsiReplaceStr(const S, Old, New: string): string;
begin
  Result := ReplaceStr(S, Old, New);
end;

function AnsiReplaceText(const S, Old, New: string): string;
begin
  Result := ReplaceText(S, Old, New);
end;

function IndexStr(const S: string; const Values: array of string): Integer;
var
  I: Integer;
begin
  for I := 0 to High(Values) do
    if Values[I] = S then
      Exit(I);
  Result := -1;
end;

function IndexText(const S: string; const Values: array of string): Integer;
var
  I: Integer;
begin
  for I := 0 to High(Values) do
    if SameText(Values[I], S) then
      Exit(I);
  Result := -1;
end;

function MatchStr(const S: string; const Values: array of string): Boolean;
begin
  Result := IndexStr(S, Values) >= 0;
end;

function MatchText(const S: string; const Values: array of string): Boolean;
begin
  Result := IndexText(S, Values) >= 0;
end;

function AnsiIndexStr(const S: string; const Values: array of string): Integer;
begin
  Result := IndexStr(S, Values);
end;

function AnsiIndexText(const S: string; const Values: array of string): Integer;
begin
  Result := IndexText(S, Values);
end;

function AnsiMatchStr(const S: string; const Values: array of string): Boolean;
begin
  Result := MatchStr(S, Values);
end;

function AnsiMatchText(const S: string; const Values: array of string): Boolean;
begin
  Result := MatchText(S, Values);
end;

function AnsiLeftStr(const S: string; Count: SizeInt): string;
begin
  Result := LeftStr(S, Count);
end;

function AnsiRightStr(const S: string; Count: SizeInt): string;
begin
  Result := RightStr(S, Count);
end;

function AnsiMidStr(const S: string; First, Count: SizeInt): string;
begin
  Result := Copy(S, First, Count);
end;

function StuffString(const S: string; First, Count: Cardinal; const Part: string): string;
begin
  Result := Copy(S, 1, Pred(First)) + Part + Copy(S, First + Count);
end;

function RandomFrom(const Values: array of string): string;
begin
  Result := Values[Random(Length(Values))];
end;

function RPosEx(const Part, S: string; Last: SizeInt): SizeInt;
begin
  if Part = '' then
    Exit(0);
  if Last > Length(S) then
    Last := Length(S);
  Result := Last - Length(Part) + 1;
  while (Result > 0) and (Copy(S, Result, Length(Part)) <> Part) do
    Dec(Result);
  if Result < 0 then
    Result := 0;
end;

function RPos(const Part, S: string): SizeInt;
begin
  Result := RPosEx(Part, S, Length(S));
end;

function NPos(const Part, S: string; N: Integer): SizeInt;
begin
  Result := 0;
  while N > 0 do
  begin
    Result := Pos(Part, S, Result + 1);
    if Result = 0 then
      Exit;
    Dec(N);
  end;
end;

function PosSetEx(const Chars: TSysCharSet; const S: string; First: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := First to Length(S) do
    if S[I] in Chars then
      Exit(I);
  Result := 0;
end;

function PosSet(const Chars: TSysCharSet; const S: string): SizeInt;
begin
  Result := PosSetEx(Chars, S, 1);
end;

function DelChars(const S: string; C: Char): string;
begin
  Result := ReplaceStr(S, C, '');
end;

function DelSpace(const S: string): string;
begin
  Result := DelChars(S, ' ');
end;

function DelSpace1(const S: string): string;
begin
  Result := S;
  while Pos('  ', Result) > 0 do
    Result := ReplaceStr(Result, '  ', ' ');
end;

function Tab2Space(const S: string; Count: Byte): string;
begin
  Result := ReplaceStr(S, #9, PadLeft(' ', Count));
end;

function AddChar(C: Char; const S: string; Width: Integer): string;
begin
  Result := StringOfChar(C, Width - Length(S)) + S;
end;

function AddCharR(C: Char; const S: string; Width: Integer): string;
begin
  Result := S + StringOfChar(C, Width - Length(S));
end;

function PadCenter(const S: string; Width: SizeInt): string;
begin
  Result := S;
  if Length(S) < Width then
    Result := PadRight(StringOfChar(' ', Width div 2 - Length(S) div 2) + S, Width);
end;

function TrimLeftSet(const S: string; const Chars: TSysCharSet): string;
var
  First: SizeInt;
begin
  First := 1;
  while (First <= Length(S)) and (S[First] in Chars) do
    Inc(First);
  Result := Copy(S, First);
end;

function TrimRightSet(const S: string; const Chars: TSysCharSet): string;
begin
  Result := ReverseString(TrimLeftSet(ReverseString(S), Chars));
end;

function TrimSet(const S: string; const Chars: TSysCharSet): string;
begin
  Result := TrimLeftSet(TrimRightSet(S, Chars), Chars);
end;

procedure RemoveLeadingChars(var S: string; const Chars: TSysCharSet);
begin
  S := TrimLeftSet(S, Chars);
end;

procedure RemoveTrailingChars(var S: string; const Chars: TSysCharSet);
begin
  S := TrimRightSet(S, Chars);
end;

procedure RemovePadChars(var S: string; const Chars: TSysCharSet);
begin
  S := TrimSet(S, Chars);
end;

function IsEmptyStr(const S: string; const Blanks: TSysCharSet): Boolean;
begin
  Result := TrimLeftSet(S, Blanks) = '';
end;

function Copy2Symb(const S: string; C: Char): string;
begin
  Result := Copy(S, 1, Pos(C, S + C) - 1);
end;

function Copy2Space(const S: string): string;
begin
  Result := Copy2Symb(S, ' ');
end;

function Copy2SymbDel(var S: string; C: Char): string;
begin
  Result := Copy2Symb(S, C);
  Delete(S, 1, Length(Result) + 1);
end;

function Copy2SpaceDel(var S: string): string;
begin
  Result := Copy2SymbDel(S, ' ');
end;

function StartsWord(const S: string; At: SizeInt; const Delimiters: TSysCharSet): Boolean;
begin
  Result := not (S[At] in Delimiters) and ((At = 1) or (S[At - 1] in Delimiters));
end;

function UpTo(const S: string; First: SizeInt; const Delimiters: TSysCharSet): string;
var
  Last: SizeInt;
begin
  Last := PosSetEx(Delimiters, S, First);
  if Last = 0 then
    Last := Length(S) + 1;
  Result := Copy(S, First, Last - First);
end;

function WordCount(const S: string; const Delimiters: TSysCharSet): SizeInt;
var
  I: SizeInt;
begin
  Result := 0;
  for I := 1 to Length(S) do
    Inc(Result, Ord(StartsWord(S, I, Delimiters)));
end;

function WordPosition(N: Integer; const S: string; const Delimiters: TSysCharSet): SizeInt;
var
  I: SizeInt;
begin
  for I := 1 to Length(S) do
    if StartsWord(S, I, Delimiters) then
    begin
      Dec(N);
      if N = 0 then
        Exit(I);
    end;
  Result := 0;
end;

function ExtractWord(N: Integer; const S: string; const Delimiters: TSysCharSet): string;
var
  First: SizeInt;
begin
  First := WordPosition(N, S, Delimiters);
  Result := '';
  if First > 0 then
    Result := UpTo(S, First, Delimiters);
end;

function ExtractDelimited(N: Integer; const S: string; const Delimiters: TSysCharSet): string;
var
  Before, I: SizeInt;
begin
  if N < 1 then
    Exit('');
  Before := 0;
  for I := 2 to N do
  begin
    Before := PosSetEx(Delimiters, S, Before + 1);
    if Before = 0 then
      Exit('');
  end;
  Result := UpTo(S, Before + 1, Delimiters);
end;

function IsWordPresent(const W, S: string; const Delimiters: TSysCharSet): Boolean;
var
  I: SizeInt;
begin
  for I := 1 to Length(S) do
    if StartsWord(S, I, Delimiters) and (UpTo(S, I, Delimiters) = W) then
      Exit(True);
  Result := False;
end;

function AnsiProperCase(const S: string; const Delimiters: TSysCharSet): string;
var
  I: SizeInt;
  Lower: string;
begin
  Lower := AnsiLowerCase(S);
  Result := Lower;
  for I := 1 to Length(S) do
    if StartsWord(Lower, I, Delimiters) then
      Result[I] := UpCase(Lower[I]);
end;

{ As in Free Pascal 3.2.2, and not in Delphi, the delimiter is the whole string. }
function SplitString(const S, Delimiter: string): TStringArray;
var
  First, Next: SizeInt;
begin
  Result := nil;
  First := 1;
  repeat
    Next := Pos(Delimiter, S, First);
    if Next = 0 then
      Next := Length(S) + 1;
    Insert(Copy(S, First, Next - First), Result, Length(Result));
    First := Next + Length(Delimiter);
  until Next > Length(S);
end;

function IntToBin(Value: Longint; Digits: Integer): string;
begin
  Result := IntToBin(Int64(Cardinal(Value)), Digits);
end;

function IntToBin(Value: Int64; Digits: Integer): string;
begin
  Result := RightStr(AddChar('0', BinStr(Value, 64), Digits), Digits);
end;

function IntToBin(Value: Longint; Digits, Group: Integer): string;
begin
  Result := RightStr(BinStr(Value, 32), Digits);
  Digits := Length(Result);
  while (Group > 0) and (Digits > Group) do
  begin
    Dec(Digits, Group);
    Insert(' ', Result, Digits + 1);
  end;
end;

function Dec2Numb(Value: Longint; Digits, Base: Byte): string;
begin
  Result := '';
  if Value < 0 then
    Exit;
  repeat
    Result := Copy('0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ', Value mod Base + 1, 1) + Result;
    Value := Value div Base;
  until Value <= 0;
  Result := AddChar('0', Result, Digits);
end;

function Numb2Dec(const S: string; Base: Byte): Longint;
var
  C: Char;
begin
  Result := 0;
  for C in UpperCase(S) do
    Result := Result * Base + Ord(C) - Ord('0') - 7 * Ord(C >= 'A');
end;

function Hex2Dec(const S: string): Longint;
begin
  Result := StrToInt(IfThen(Pos('$', S) = 0, '$') + S);
end;

function Numb2USA(const S: string): string;
var
  I: SizeInt;
begin
  Result := S;
  for I := 1 to (Length(S) - 1) div 3 do
    Insert(',', Result, Length(S) - 3 * I + 1);
end;

function IntToRoman(Value: Longint): string;
var
  I: Integer;
begin
  Result := '';
  for I := Low(Numerals) to High(Numerals) do
    while Value >= NumeralValues[I] do
    begin
      Result := Result + Numerals[I];
      Dec(Value, NumeralValues[I]);
    end;
end;

function RomanToInt(const S: string): Longint;
var
  I: Integer;
  Rest: string;
begin
  Result := 0;
  Rest := UpperCase(S);
  for I := Low(Numerals) to High(Numerals) do
    while StartsStr(Numerals[I], Rest) do
    begin
      Inc(Result, NumeralValues[I]);
      Delete(Rest, 1, Length(Numerals[I]));
    end;
  if Rest <> '' then
    raise EConvertError.Create(S + ' is not a valid Roman numeral');
end;

end.
