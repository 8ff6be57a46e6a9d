program Bits;

function Binary(n: longint; width: byte): string;
var i: integer; s: string;
begin
  s := '';
  for i := width - 1 downto 0 do s := s + Chr(48 + (n shr i) and 1);
  Binary := s
end;

var b: byte; w: word; l: longint; big: int64; small: shortint; i: integer;
begin
  b := $A5; w := 1 shl 15; l := -20;
  writeln(Binary(b, 8), ' ', Binary(not b, 8), ' ', Binary(b xor $0F, 8), ' ', Binary(b or w, 16));
  writeln(not b, ' ', not w, ' ', not l, ' ', l shr 28, ' ', l shl 2, ' ', l div 3, ' ', l mod 3);
  small := shortint(b);
  writeln(small, ' ', byte(l), ' ', word(l), ' ', integer(w), ' ', boolean(1), ' ', char(b and 127));
  big := 1;
  for i := 1 to 20 do big := big * i;
  writeln(big, ' ', big shr 40, ' ', w * w * 8);
  writeln(MaxInt, ' ', High(longint), ' ', Low(int64), ' ', High(word), ' ', Low(shortint))
end.
