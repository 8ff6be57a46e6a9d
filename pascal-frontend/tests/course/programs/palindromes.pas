program Palindromes;

function Letters(s: string): string;
var i: integer;
begin
  for i := Length(s) downto 1 do
    if UpCase(s[i]) in ['A'..'Z'] then s[i] := UpCase(s[i]) else Delete(s, i, 1);
  Letters := s
end;

procedure Exchange(var a, b: char);
var t: char;
begin t := a; a := b; b := t end;

function Backwards(s: string): string;
var i: integer;
begin
  for i := 1 to Length(s) div 2 do Exchange(s[i], s[Length(s) + 1 - i]);
  Backwards := s
end;

var s: string;
begin
  while not eof do
  begin
    readln(s);
    writeln(Backwards(s):24, ' ', Letters(s) = Backwards(Letters(s)))
  end
end.
