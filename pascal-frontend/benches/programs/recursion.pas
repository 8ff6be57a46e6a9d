{ Calls with little else: Fibonacci's numbers, Takeuchi's function and the towers of Hanoi. }
program Recursion;
var moves: longint;

function Fibonacci(n: longint): longint;
begin
  if n < 2 then Fibonacci := n else Fibonacci := Fibonacci(n - 1) + Fibonacci(n - 2)
end;

function Tak(x, y, z: longint): longint;
begin
  if y >= x then Tak := z
  else Tak := Tak(Tak(x - 1, y, z), Tak(y - 1, z, x), Tak(z - 1, x, y))
end;

procedure Hanoi(discs, source, target, spare: integer);
begin
  if discs > 0 then
  begin
    Hanoi(discs - 1, source, spare, target);
    Inc(moves);
    Hanoi(discs - 1, spare, target, source)
  end
end;

begin
  moves := 0;
  Hanoi(21, 1, 2, 3);
  writeln(Fibonacci(32), ' ', Tak(26, 18, 9), ' ', moves)
end.
