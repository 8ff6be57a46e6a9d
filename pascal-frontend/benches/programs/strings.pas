{ Builds a long text by appending, splits it into words, enciphers it, and finds an edit distance. }
{$mode objfpc}{$H+}
program Texts;
uses SysUtils;

function Numbered(count: integer): string;
var i: integer;
begin
  Result := '';
  for i := 1 to count do Result := Result + Chr(Ord('a') + i mod 26) + IntToStr(i) + ' '
end;

function IsMirrored(const word: string): boolean;
var i: integer;
begin
  for i := 2 to (Length(word) + 1) div 2 do
    if word[i] <> word[Length(word) + 2 - i] then Exit(false);
  Result := true
end;

function CountMirrored(const text: string): integer;
var
  i: integer;
  word: string;
begin
  Result := 0;
  word := '';
  for i := 1 to Length(text) do
    if text[i] <> ' ' then word := word + text[i]
    else
    begin
      if IsMirrored(word) then Inc(Result);
      word := ''
    end
end;

function Enciphered(const text: string): string;
var letter: char;
begin
  Result := '';
  for letter in text do
    if letter in ['a'..'z'] then Result := Result + Chr((Ord(letter) - 97 + 13) mod 26 + 97)
    else Result := Result + letter
end;

function Distance(const a, b: string): integer;
var
  row: array of integer;
  i, j, diagonal, best: integer;
begin
  SetLength(row, Length(b) + 1);
  for j := 0 to Length(b) do row[j] := j;
  for i := 1 to Length(a) do
  begin
    diagonal := row[0];
    row[0] := i;
    for j := 1 to Length(b) do
    begin
      best := diagonal;
      if a[i] <> b[j] then Inc(best);
      diagonal := row[j];
      if diagonal + 1 < best then best := diagonal + 1;
      if row[j - 1] + 1 < best then best := row[j - 1] + 1;
      row[j] := best
    end
  end;
  Result := row[Length(b)]
end;

var text, secret: string;
begin
  text := Numbered(600000);
  secret := Enciphered(text);
  writeln(Length(secret), ' ', CountMirrored(text), ' ', Pos('n599976', secret));
  writeln(Distance(Copy(text, 1, 2000), Copy(secret, 1001, 2000)))
end.
