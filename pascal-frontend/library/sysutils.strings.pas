{ The routines of `SysUtils` for strings, numbers and file names that are not predefined. }
unit SysUtils.Strings;

{$mode objfpc}{$H+}

interface

uses SysUtils, SysUtils.Exceptions;

type
  TStringArray = array of string;
  TCharArray = array of Char;
  TBytes = array of Byte;
  TSysCharSet = set of Char;
  TProcedure = procedure;
  TFileName = string;

const
  EmptyStr = '';
  PathDelim = '/';
  DriveDelim = '';
  PathSep = ':';

function CharInSet(C: Char; const Chars: TSysCharSet): Boolean;
function SameStr(const A, B: string): Boolean;
function AnsiUpperCase(const S: string): string;
function AnsiLowerCase(const S: string): string;
function AnsiCompareStr(const A, B: string): Integer;
function AnsiCompareText(const A, B: string): Integer;
function AnsiSameStr(const A, B: string): Boolean;
function AnsiSameText(const A, B: string): Boolean;
procedure AppendStr(var Target: string; const S: string);
function AnsiQuotedStr(const S: string; Quote: Char): string;
function AnsiDequotedStr(const S: string; Quote: Char): string;
function IsDelimiter(const Delimiters, S: string; Index: SizeInt): Boolean;
function LastDelimiter(const Delimiters, S: string): SizeInt;
function IsValidIdent(const S: string): Boolean;
function BytesOf(const S: string): TBytes;
function UIntToStr(Value: QWord): string;
function TryStrToInt64(const S: string; out Value: Int64): Boolean;
function StrToInt64Def(const S: string; Default: Int64): Int64;
function TryStrToQWord(const S: string; out Value: QWord): Boolean;
function StrToQWordDef(const S: string; Default: QWord): QWord;
function StrToQWord(const S: string): QWord;
function TryStrToDWord(const S: string; out Value: DWord): Boolean;
function StrToDWordDef(const S: string; Default: DWord): DWord;
function StrToDWord(const S: string): DWord;
function StrToUInt64(const S: string): QWord;
function TryStrToBool(const S: string; out Value: Boolean): Boolean;
function StrToBoolDef(const S: string; Default: Boolean): Boolean;
function StrToBool(const S: string): Boolean;
function ExtractFilePath(const Name: string): string;
function ExtractFileName(const Name: string): string;
function ExtractFileDrive(const Name: string): string;
function ExtractFileDir(const Name: string): string;
function ExtractFileExt(const Name: string): string;
function ChangeFileExt(const Name, Extension: string): string;
function IncludeTrailingPathDelimiter(const Path: string): string;
function ExcludeTrailingPathDelimiter(const Path: string): string;
function ConcatPaths(const Paths: array of string): string;
function RenameFile(const OldName, NewName: string): Boolean;
function GetTickCount: LongWord;
procedure Beep;

implementation

function CharInSet(C: Char; const Chars: TSysCharSet): Boolean;
begin
  Result := C in Chars;
end;

function SameStr(const A, B: string): Boolean;
begin
  Result := A = B;
end;

{ The routines named Ansi take each byte for a character of Latin-1. }
function AnsiCapital(C: Char): Char;
begin
  case C of
    'a'..'z', #224..#246, #248..#254: Result := Chr(Ord(C) - 32);
    #255: Result := 'Y';
  else
    Result := C;
  end;
end;

function AnsiUpperCase(const S: string): string;
var
  I: SizeInt;
begin
  Result := S;
  for I := 1 to Length(S) do
    Result[I] := AnsiCapital(S[I]);
end;

function AnsiLowerCase(const S: string): string;
var
  I: SizeInt;
begin
  Result := S;
  for I := 1 to Length(S) do
    if S[I] in ['A'..'Z', #192..#214, #216..#222] then
      Result[I] := Chr(Ord(S[I]) + 32);
end;

function AnsiCompareStr(const A, B: string): Integer;
begin
  Result := Ord(A > B) - Ord(A < B);
end;

function AnsiCompareText(const A, B: string): Integer;
var
  I: SizeInt;
begin
  I := 1;
  while (I <= Length(A)) and (I <= Length(B)) and (AnsiCapital(A[I]) = AnsiCapital(B[I])) do
    Inc(I);
  Result := AnsiCompareStr(AnsiUpperCase(Copy(A, I, 1)), AnsiUpperCase(Copy(B, I, 1)));
end;

function AnsiSameStr(const A, B: string): Boolean;
begin
  Result := A = B;
end;

function AnsiSameText(const A, B: string): Boolean;
begin
  Result := AnsiCompareText(A, B) = 0;
end;

procedure AppendStr(var Target: string; const S: string);
begin
  Target := Target + S;
end;

function AnsiQuotedStr(const S: string; Quote: Char): string;
begin
  Result := Quote + StringReplace(S, Quote, Quote + Quote, [rfReplaceAll]) + Quote;
end;

function AnsiDequotedStr(const S: string; Quote: Char): string;
var
  I: SizeInt;
begin
  if Copy(S, 1, 1) <> Quote then
    Exit(S);
  Result := '';
  I := 2;
  while (I <= Length(S)) and ((S[I] <> Quote) or (Copy(S, I + 1, 1) = Quote)) do
  begin
    Result := Result + S[I];
    Inc(I, 1 + Ord(S[I] = Quote));
  end;
end;

function IsDelimiter(const Delimiters, S: string; Index: SizeInt): Boolean;
begin
  Result := (Index > 0) and (Index <= Length(S)) and (Pos(S[Index], Delimiters) > 0);
end;

function LastDelimiter(const Delimiters, S: string): SizeInt;
begin
  Result := Length(S);
  while (Result > 0) and (Pos(S[Result], Delimiters) = 0) do
    Dec(Result);
end;

function IsValidIdent(const S: string): Boolean;
var
  C: Char;
begin
  Result := (S <> '') and not (S[1] in ['0'..'9']);
  for C in S do
    Result := Result and (C in ['A'..'Z', 'a'..'z', '0'..'9', '_']);
end;

function BytesOf(const S: string): TBytes;
var
  I: SizeInt;
begin
  Result := nil;
  SetLength(Result, Length(S));
  for I := 1 to Length(S) do
    Result[I - 1] := Ord(S[I]);
end;

function UIntToStr(Value: QWord): string;
begin
  Str(Value, Result);
end;

function TryStrToInt64(const S: string; out Value: Int64): Boolean;
var
  Code: Integer;
begin
  Val(S, Value, Code);
  Result := Code = 0;
end;

function StrToInt64Def(const S: string; Default: Int64): Int64;
begin
  if not TryStrToInt64(S, Result) then
    Result := Default;
end;

function TryStrToQWord(const S: string; out Value: QWord): Boolean;
var
  Code: Integer;
begin
  Val(S, Value, Code);
  Result := Code = 0;
end;

function StrToQWordDef(const S: string; Default: QWord): QWord;
begin
  if not TryStrToQWord(S, Result) then
    Result := Default;
end;

function StrToQWord(const S: string): QWord;
begin
  if not TryStrToQWord(S, Result) then
    raise EConvertError.Create('"' + S + '" is an invalid integer');
end;

function TryStrToDWord(const S: string; out Value: DWord): Boolean;
var
  Wide: QWord;
begin
  Result := TryStrToQWord(S, Wide);
  Value := DWord(Wide);
end;

function StrToDWordDef(const S: string; Default: DWord): DWord;
begin
  if not TryStrToDWord(S, Result) then
    Result := Default;
end;

function StrToDWord(const S: string): DWord;
begin
  if not TryStrToDWord(S, Result) then
    raise EConvertError.Create('"' + S + '" is an invalid integer');
end;

function StrToUInt64(const S: string): QWord;
begin
  Result := StrToQWord(S);
end;

function TryStrToBool(const S: string; out Value: Boolean): Boolean;
var
  Number: Extended;
begin
  Value := SameText(S, 'true');
  Result := Value or SameText(S, 'false');
  if not Result and TryStrToFloat(S, Number) then
  begin
    Value := Number <> 0;
    Result := True;
  end;
end;

function StrToBoolDef(const S: string; Default: Boolean): Boolean;
begin
  if not TryStrToBool(S, Result) then
    Result := Default;
end;

function StrToBool(const S: string): Boolean;
begin
  if not TryStrToBool(S, Result) then
    raise EConvertError.Create('"' + S + '" is not a valid boolean.');
end;

function ExtractFilePath(const Name: string): string;
begin
  Result := Copy(Name, 1, LastDelimiter('/\', Name));
end;

function ExtractFileName(const Name: string): string;
begin
  Result := Copy(Name, LastDelimiter('/\', Name) + 1);
end;

function ExtractFileDrive(const Name: string): string;
var
  Path: string;
begin
  { Only the name of a share, such as //host/folder, has one. }
  Path := StringReplace(Name, '\', '/', [rfReplaceAll]) + '//';
  Result := '';
  if (Length(Name) > 1) and (Copy(Path, 1, 2) = '//') then
    Result := Copy(Name, 1, Pos('/', Path, Pos('/', Path, 3) + 1) - 1);
end;

function ExtractFileDir(const Name: string): string;
begin
  Result := ExtractFilePath(Name);
  if (Length(Result) > 1) and not IsDelimiter('/\', Result, Length(Result) - 1) then
    SetLength(Result, Length(Result) - 1);
end;

function ExtractFileExt(const Name: string): string;
var
  Dot: SizeInt;
begin
  Dot := LastDelimiter('./\', Name);
  if (Dot > 1) and (Name[Dot] = '.') and not IsDelimiter('/\', Name, Dot - 1) then
    Result := Copy(Name, Dot)
  else
    Result := '';
end;

function ChangeFileExt(const Name, Extension: string): string;
begin
  Result := Copy(Name, 1, Length(Name) - Length(ExtractFileExt(Name))) + Extension;
end;

function IncludeTrailingPathDelimiter(const Path: string): string;
begin
  Result := Path;
  if not IsDelimiter('/\', Path, Length(Path)) then
    Result := Path + PathDelim;
end;

function ExcludeTrailingPathDelimiter(const Path: string): string;
begin
  Result := Copy(Path, 1, Length(Path) - Ord(IsDelimiter('/\', Path, Length(Path))));
end;

function ConcatPaths(const Paths: array of string): string;
var
  I: Integer;
begin
  Result := '';
  for I := 0 to High(Paths) do
    if I = 0 then
      Result := Paths[0]
    else
      Result := IncludeTrailingPathDelimiter(Result)
        + Copy(Paths[I], 1 + Ord(IsDelimiter('/\', Paths[I], 1)));
end;

function RenameFile(const OldName, NewName: string): Boolean;
var
  F: Text;
begin
  Assign(F, OldName);
  {$I-}
  Rename(F, NewName);
  {$I+}
  Result := IOResult = 0;
end;

function GetTickCount: LongWord;
begin
  Result := GetTickCount64 and $FFFFFFFF;
end;

procedure Beep;
begin
  Write(#7);
end;

end.
