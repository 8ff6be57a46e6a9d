program Statistics;
uses math;
var
  x: array[1..100] of double;
  n, i: integer;
  mean, spread, least, most: double;
begin
  n := 0;
  while not SeekEoln do begin n := n + 1; read(x[n]) end;
  least := x[1]; most := x[1]; mean := 0; spread := 0;
  for i := 1 to n do
  begin
    mean := mean + x[i] / n;
    least := Min(least, x[i]);
    most := Max(most, x[i])
  end;
  for i := 1 to n do spread := spread + Power(x[i] - mean, 2);
  writeln('n ', n, ', mean ', mean:0:4, ', deviation ', Sqrt(spread / (n - 1)):0:6);
  writeln('from ', Floor(least), ' to ', Ceil(most), ', decades ', Log10(most / Abs(least)):0:5);
  writeln('ten years at 4%: ', 1000 * Power(1.04, 10):0:2, '; cube root ', Power(most, 1 / 3):0:8)
end.
