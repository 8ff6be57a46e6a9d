program TimesTable;
uses crt;
var i, j: integer;
begin
  ClrScr;
  for i := 1 to 4 do
  begin
    for j := 1 to 5 do write(i * j, #9);
    writeln
  end;
  writeln(StringOfChar('-', 80));
  for i := 1 to 60 do write(i * i, ' ');
  write('done'#13#10);
  writeln('at row ', WhereY)
end.
