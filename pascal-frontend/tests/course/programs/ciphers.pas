program Ciphers;
const Key = 'LEMON'; Alphabet = 26;

function Shifted(c: char; by: integer): char;
begin
  case c of
    'a'..'z': Shifted := Chr((Ord(c) - 97 + by + Alphabet) mod Alphabet + 97);
    'A'..'Z': Shifted := char((byte(c) - 65 + by + Alphabet) mod Alphabet + 65)
  else Shifted := c
  end
end;

var
  plain, secret: string;
  counts: array['A'..'Z'] of byte;
  i: integer;
  c: char;
begin
  plain := 'Meet me by the old Bridge at 10.';
  secret := plain;
  for i := 1 to Length(plain) do secret[i] := Shifted(plain[i], 3);
  writeln(secret);
  for i := 1 to Length(plain) do
    secret[i] := Shifted(plain[i], Ord(Key[(i - 1) mod Length(Key) + 1]) - Ord('A'));
  writeln(secret);
  for c in plain do
    if UpCase(c) in [Low(counts)..High(counts)] then Inc(counts[UpCase(c)]);
  for c := 'A' to 'Z' do
    if counts[c] > 1 then writeln(c, ' ', StringOfChar('*', counts[c]))
end.
