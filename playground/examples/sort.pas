program Sort;
{ Reads numbers, and writes them in rising order. }
var
  a: array [1..100] of integer;
  n, i: integer;

procedure Insert(x: integer);
var j: integer;
begin
  j := n;
  while (j > 0) and (a[j] > x) do
  begin
    a[j + 1] := a[j];
    j := j - 1
  end;
  a[j + 1] := x;
  n := n + 1
end;

begin
  n := 0;
  while not seekeof do
  begin
    read(i);
    Insert(i)
  end;
  for i := 1 to n do
    write(a[i]:4);
  writeln
end.
