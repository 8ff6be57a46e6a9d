program MergeSort;
{$mode objfpc}{$H+}
uses SysUtils;
type TWords = array of string;

function Merge(const a, b: TWords): TWords;
var i, j, k: integer;
begin
  Result := nil;
  SetLength(Result, Length(a) + Length(b));
  i := 0; j := 0;
  for k := 0 to High(Result) do
    if (j > High(b)) or ((i <= High(a)) and (CompareText(a[i], b[j]) <= 0)) then
    begin Result[k] := a[i]; i += 1 end
    else
    begin Result[k] := b[j]; j += 1 end
end;

function Sorted(const a: TWords): TWords;
var half: integer;
begin
  if Length(a) < 2 then Exit(a);
  half := Length(a) div 2;
  Result := Merge(Sorted(Copy(a, 0, half)), Sorted(Copy(a, half, Length(a))))
end;

var
  words: TWords;
  line: string;
  i: integer;
begin
  while not eof do
  begin
    readln(line);
    if Trim(line) = '' then Continue;
    SetLength(words, Length(words) + 1);
    words[High(words)] := Trim(line)
  end;
  words := Sorted(words);
  for i := 0 to High(words) do writeln(Format('%2d. %-10s|', [i + 1, words[i]]))
end.
