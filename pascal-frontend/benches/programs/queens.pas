{ Counts the ways to place eleven queens, in ISO Pascal, where each use of a variable is checked. }
{$mode iso}
program Queens(output);
const Last = 10; LastDiagonal = 20;
var
  column: array[0..Last] of boolean;
  rising, falling: array[0..LastDiagonal] of boolean;
  i: integer;

function Place(row: integer): integer;
var c, found: integer;
begin
  found := 0;
  if row > Last then found := 1
  else
    for c := 0 to Last do
      if not column[c] then
        if not (rising[row + c] or falling[row - c + Last]) then
        begin
          column[c] := true; rising[row + c] := true; falling[row - c + Last] := true;
          found := found + Place(row + 1);
          column[c] := false; rising[row + c] := false; falling[row - c + Last] := false
        end;
  Place := found
end;

begin
  for i := 0 to Last do column[i] := false;
  for i := 0 to LastDiagonal do begin rising[i] := false; falling[i] := false end;
  writeln(Place(0) + Place(0) + Place(0) + Place(0):1)
end.
