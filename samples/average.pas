program Average(output);
{ Stops with a run-time error, since the second class has no students. }
var
  marks: array [1..3] of integer;

function Mean(count: integer): integer;
var i, sum: integer;
begin
  sum := 0;
  for i := 1 to count do
    sum := sum + marks[i];
  Mean := sum div count
end;

procedure Report(count: integer);
begin
  writeln(Mean(count):1, ' is the mean')
end;

begin
  marks[1] := 70; marks[2] := 55; marks[3] := 61;
  Report(3);
  Report(0)
end.
