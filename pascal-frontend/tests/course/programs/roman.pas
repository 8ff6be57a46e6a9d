program Roman;
{$mode tp}
const
  Values: array[1..13] of integer = (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1);
  Signs: array[1..13] of string[2] =
    ('M', 'CM', 'D', 'CD', 'C', 'XC', 'L', 'XL', 'X', 'IX', 'V', 'IV', 'I');
  Hex: array[0..15] of char = '0123456789ABCDEF';

function ToRoman(n: integer): string; forward;

procedure Row(n: integer);
begin
  writeln(n:5, ToRoman(n):12, ' $', Hex[n shr 8], Hex[n shr 4 and 15], Hex[n and 15])
end;

function ToRoman;
var i: integer; s: string;
begin
  s := '';
  for i := 1 to 13 do
    while n >= Values[i] do begin s := s + Signs[i]; Dec(n, Values[i]) end;
  ToRoman := s
end;

begin
  Row(4); Row(49); Row(1970); Row(3999)
end.
