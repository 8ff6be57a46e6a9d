program Gcd(output);
var answer: 1..100;

function Divisor(a, b: integer): integer;
begin
  if b = 0 then Divisor := a
  else Divisor := Divisor(b, a mod b)
end;

begin
  answer := Divisor(1071, 462);
  writeln(answer:1)
end.
