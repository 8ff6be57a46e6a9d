program Dice;
var
  tally: array[2..12] of integer;
  i, hits: integer;
begin
  RandSeed := 7;
  for i := 1 to 720 do Inc(tally[Random(6) + Random(6) + 2]);
  for i := 2 to 12 do writeln(i:2, tally[i]:5, tally[i] / 7.2:6:1, '% ', StringOfChar('#', tally[i] div 6));
  hits := 0;
  for i := 1 to 1000 do
    if Sqr(Random) + Sqr(Random) <= 1 then Inc(hits);
  writeln('pi is about ', 4 * hits / 1000:0:3, Random)
end.
