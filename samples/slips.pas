program Average;
var
  count, total, mean: integer;
begin
  readln(count, total)
  if count > 0 and total > 0 then
    mean := total / count;
  else
    mean = 0;
  writeln('The mean is ', maen)
end.
