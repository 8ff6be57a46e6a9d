var n, i: longint; a, b, t: int64;
begin
  Assign(output, 'gcd.in'); Rewrite(output);
  writeln(2); writeln('1071 462'); writeln('600851475143 71');
  Close(output);
  Assign(input, 'gcd.in'); Reset(input);
  Assign(output, ''); Rewrite(output);
  readln(n);
  for i := 1 to n do
  begin
    readln(a, b);
    while b <> 0 do begin t := a mod b; a := b; b := t end;
    writeln(a)
  end;
  Close(input); Close(output)
end.
