program Calculator;
label failed;
var source: string; at: integer;

function Expression(level: integer): longint; forward;

function Factor(level: integer): longint;
var n: longint;
begin
  n := 0;
  case source[at] of
    '0'..'9':
      while source[at] in ['0'..'9'] do begin n := n * 10 + Ord(source[at]) - Ord('0'); Inc(at) end;
    '(': begin Inc(at); n := Expression(level + 1); Inc(at) end;
    '-': begin Inc(at); n := -Factor(level) end;
  else
    writeln('unexpected ', source[at], ' at depth ', level);
    Halt
  end;
  Factor := n
end;

function Expression(level: integer): longint;
var sum: longint;

  function Term: longint;
  var product: longint; op: char;
  begin
    product := Factor(level);
    while source[at] in ['*', '/', '%'] do
    begin
      op := source[at]; Inc(at);
      case op of
        '*': product := product * Factor(level);
        '/': product := product div Factor(level);
        otherwise product := product mod Factor(level)
      end
    end;
    Term := product
  end;

begin
  sum := Term;
  while source[at] in ['+', '-'] do
  begin
    Inc(at);
    if source[at - 1] = '+' then sum := sum + Term else sum := sum - Term
  end;
  Expression := sum
end;

begin
  repeat
    readln(source);
    if source = '' then goto failed;
    write(source, ' is ');
    source := source + '$'; at := 1;
    writeln(Expression(0))
  until false;
failed:
  writeln('no more input')
end.
