program Hanoi;

function Counted: integer;
const calls: integer = 0;
begin
  Inc(calls);
  Counted := calls
end;

procedure Move(n: integer; from, onto, spare: char);
begin
  if n = 0 then Exit;
  Move(n - 1, from, spare, onto);
  writeln(Counted:2, ': disc ', n, ' ', from + '->' + onto);
  Move(n - 1, spare, onto, from)
end;

begin
  Move(4, 'A', 'C', 'B')
end.
