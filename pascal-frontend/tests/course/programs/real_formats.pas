program RealFormats;
const Rate = 0.175; Third = 1 / 3;
var r: real; s: single; e: extended; i: integer;
begin
  r := 2; s := 1.1; e := 2; i := 7;
  writeln(1.5, 0.1, Third, Pi);
  writeln(r, s, e / 3, i / 2, i * 1.5, r * Rate, s * s);
  writeln(Sqrt(r), Sqrt(e), Pi * r * r);
  writeln(Sin(r), Cos(r), ArcTan(r), Exp(r), Ln(r));
  r := 1234.5678;
  writeln(r:0:0, ' ', r:0:2, ' ', r:12:6, ' ', -r:3:1, r:9, r:15, r:30);
  r := 1.005; write(r:0:2, ' ');
  r := 2.675; write(r:0:2, ' ');
  r := -0.001; write(r:0:2, ' ');
  r := 1e25; writeln(r:0:1);
  writeln(Round(0.5), Round(1.5), Round(2.5), ' ', Round(-3.5), ' ', Trunc(-3.9), ' ', Int(-3.9):0:1, Frac(3.75):6:2);
  for i := 1 to 12 do write(Round(Exp(i * Ln(3))), ' ');
  writeln
end.
