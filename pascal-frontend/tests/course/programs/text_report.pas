program TextReport;
uses sysutils;
var
  f: text;
  line: string;
  c: char;
  i, lines, letters, x, sum: integer;
begin
  writeln(FileExists('log.txt'));
  Assign(f, 'log.txt');
  Rewrite(f);
  for i := 1 to 3 do writeln(f, i:3, i * i:5, i * i * i:5);
  Close(f);
  Append(f);
  write(f, '10 20');
  Close(f);
  writeln(FileExists('log.txt'));

  Reset(f);
  while not eof(f) do
  begin
    sum := 0;
    while not eoln(f) do begin read(f, x); sum := sum + x end;
    readln(f);
    writeln('row sum ', sum)
  end;
  Reset(f);
  while not eof(f) do
  begin
    read(f, c);
    if c = #10 then Inc(lines) else Inc(letters)
  end;
  Reset(f);
  readln(f);
  readln(f, line);
  Close(f);
  writeln(lines, ' line ends, ', letters, ' others; second line "', line, '"');
  Assign(f, 'missing.txt');
  {$I-} Reset(f); {$I+}
  x := IOResult;
  writeln('IOResult ', x, ' then ', IOResult)
end.
