program Sets;
type Numbers = set of 0..60;

procedure Show(title: string; s: Numbers);
var n: byte;
begin
  write(title:8, ':');
  for n in s do write(' ', n);
  writeln
end;

var sieve, primes, odds: Numbers; n, k: integer;
begin
  sieve := [2..60]; primes := []; odds := [];
  for n := 2 to 60 do
  begin
    if Odd(n) and (n < 20) then Include(odds, n);
    if n in sieve then
    begin
      primes := primes + [n];
      for k := 1 to 60 div n do Exclude(sieve, k * n)
    end
  end;
  Show('primes', primes);
  Show('both', primes * odds);
  Show('only', odds - primes);
  n := 4;
  Show('range', [n..2 * n, 50]);
  writeln(sieve = [], ' ', [3, 5] <= primes, ' ', primes >= odds, ' ', primes <> odds)
end.
