program StudentFile;
type
  TStudent = record
    name: string[20];
    year: byte;
    mark: real;
    passed: boolean
  end;
var
  f: file of TStudent;
  s: TStudent;
  i, n: integer;
  total: real;
begin
  Assign(f, 'students.dat');
  Rewrite(f);
  readln(n);
  for i := 1 to n do
    with s do
    begin
      readln(name);
      readln(year, mark);
      passed := mark >= 50;
      write(f, s)
    end;
  Close(f);

  Reset(f);
  writeln(FileSize(f), ' records of ', SizeOf(s), ' bytes');
  Seek(f, 1);
  read(f, s);
  s.mark := s.mark + 7.5;
  s.passed := s.mark >= 50;
  Seek(f, FilePos(f) - 1);
  write(f, s);
  Seek(f, 0);
  total := 0;
  while not eof(f) do
  begin
    read(f, s);
    writeln(s.name, '':22 - Length(s.name), s.year:2, s.mark:8:2, s.passed:7);
    total := total + s.mark
  end;
  writeln('Average: ', total / FileSize(f):0:3);
  Close(f);
  Erase(f)
end.
