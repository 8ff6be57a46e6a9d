program Integration;
{$mode objfpc}
type TFunction = function(x: double): double;

function Bell(x: double): double; begin Result := Exp(-x * x / 2) / Sqrt(2 * Pi) end;
function Cubic(x: double): double; begin Result := x * x * x - 2 * x - 5 end;

function Simpson(f: TFunction; a, b: double; n: integer): double;
var i: integer; h: double;
begin
  h := (b - a) / n;
  Result := f(a) + f(b);
  for i := 1 to n - 1 do Result += (2 + 2 * (i and 1)) * f(a + i * h);
  Result *= h / 3
end;

function Root(f: TFunction; a, b: double): double;
begin
  repeat
    Result := (a + b) / 2;
    if f(a) * f(Result) <= 0 then b := Result else a := Result
  until b - a < 1e-10
end;

begin
  writeln(Simpson(@Bell, -1.96, 1.96, 100):0:10);
  writeln(Simpson(@Cubic, 0, 2, 4));
  writeln(Root(@Cubic, 2, 3))
end.
