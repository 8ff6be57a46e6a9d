program BigFactorial;
const Base = 10000;
var
  digits: array[0..99] of word;
  used, n, i: integer;
  carry: longint;
  piece: string[4];
begin
  digits[0] := 1; used := 1;
  for n := 2 to 60 do
  begin
    carry := 0; i := 0;
    while (i < used) or (carry > 0) do
    begin
      carry := carry + longint(digits[i]) * n;
      digits[i] := carry mod Base;
      carry := carry div Base;
      Inc(i)
    end;
    used := i
  end;
  write('60! = ', digits[used - 1]);
  for i := used - 2 downto 0 do
  begin
    Str(digits[i], piece);
    while Length(piece) < 4 do piece := '0' + piece;
    write(piece)
  end;
  writeln
end.
