program BubbleSort;
const Max = 50;
var
  a: array[1..Max] of integer;
  n, i, t, passes: integer;
  swapped: boolean;
begin
  write('How many numbers? ');
  readln(n);
  for i := 1 to n do read(a[i]);
  passes := 0;
  repeat
    swapped := false;
    Inc(passes);
    for i := 1 to n - passes do
      if a[i] > a[i + 1] then
      begin
        t := a[i]; a[i] := a[i + 1]; a[i + 1] := t;
        swapped := true
      end
  until not swapped;
  writeln;
  for i := 1 to n do write(a[i]:6);
  writeln;
  writeln(passes, ' passes, median ', (a[(n + 1) div 2] + a[n div 2 + 1]) / 2:0:1)
end.
