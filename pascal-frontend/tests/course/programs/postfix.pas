program Postfix;
var
  stack: array[1..20] of double;
  top: 0..20;
  line, token: string;
  x, y: double;
  code, space: integer;

procedure Push(v: double); begin Inc(top); stack[top] := v end;
function Pop: double; begin Pop := stack[top]; Dec(top) end;

begin
  while not eof do
  begin
    readln(line);
    write(line, ' = ');
    line := line + ' ';
    top := 0;
    repeat
      space := Pos(' ', line);
      token := Copy(line, 1, space - 1);
      Delete(line, 1, space);
      if (Length(token) = 1) and (token[1] in ['+', '-', '*', '/']) then
      begin
        y := Pop; x := Pop;
        case token[1] of
          '+': Push(x + y);
          '-': Push(x - y);
          '*': Push(x * y);
          '/': Push(x / y)
        end
      end
      else
      begin
        Val(token, x, code);
        if code <> 0 then write('[bad character ', code, ' of ', token, '] ');
        Push(x)
      end
    until line = '';
    x := Pop;
    writeln(x:0:4, x:12, x)
  end
end.
