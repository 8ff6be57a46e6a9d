{ The sieve of Eratosthenes, in the default mode, with global variables. }
program Sieve(output);
const Limit = 1000000;
var
  flags: array[0..Limit] of boolean;
  round, i, k, count: longint;
begin
  for round := 1 to 10 do
  begin
    for i := 0 to Limit do flags[i] := true;
    count := 0;
    for i := 2 to Limit do
      if flags[i] then
      begin
        count := count + 1;
        k := i + i;
        while k <= Limit do
        begin
          flags[k] := false;
          k := k + i
        end
      end
  end;
  writeln(count)
end.
