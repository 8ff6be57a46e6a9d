program Primes(output);
{ The sieve of Eratosthenes: prints the primes up to a limit, ten to a line. }
const
  Limit = 100;
var
  composite: array [2..Limit] of boolean;
  n, multiple, found: integer;
begin
  for n := 2 to Limit do
    composite[n] := false;
  found := 0;
  for n := 2 to Limit do
    if not composite[n] then
    begin
      write(n:4);
      found := found + 1;
      if found mod 10 = 0 then
        writeln;
      multiple := n * n;
      while multiple <= Limit do
      begin
        composite[multiple] := true;
        multiple := multiple + n
      end
    end;
  writeln;
  writeln('That''s ', found:1, ' primes, or ', 100.0 * found / Limit:4:1, '%.')
end.
