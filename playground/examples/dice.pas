program Dice;
{ Throws two dice, and draws how often each sum comes up. }
var
  count: array [2..12] of integer;
  throws, sum, i: integer;
begin
  Randomize;
  readln(throws);
  for sum := 2 to 12 do
    count[sum] := 0;
  for i := 1 to throws do
    Inc(count[Random(6) + Random(6) + 2]);
  for sum := 2 to 12 do
    writeln(sum:2, ' ', StringOfChar('#', 200 * count[sum] div throws))
end.
