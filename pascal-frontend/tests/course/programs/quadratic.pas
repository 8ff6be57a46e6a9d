program Quadratic;
var a, b, c, d: real;
begin
  while not SeekEof do
  begin
    readln(a, b, c);
    d := Sqr(b) - 4 * a * c;
    write('d =', d:10:3, '  ');
    if d > 0 then writeln((-b + Sqrt(d)) / (2 * a), (-b - Sqrt(d)) / (2 * a))
    else if d = 0 then writeln('double root ', -b / (2 * a):0:2)
    else writeln(-b / (2 * a):0:3, ' +- ', Sqrt(-d) / (2 * a):0:3, 'i')
  end
end.
