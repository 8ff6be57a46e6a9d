program Queens(output);
var
  column: array[0..7] of boolean;
  rising, falling: array[0..14] of boolean;
  round, total: longint;

function Place(row: longint): longint;
var c, found: longint;
begin
  found := 0;
  if row = 8 then found := 1
  else
    for c := 0 to 7 do
      if not column[c] and not rising[row + c] and not falling[row - c + 7] then
      begin
        column[c] := true; rising[row + c] := true; falling[row - c + 7] := true;
        found := found + Place(row + 1);
        column[c] := false; rising[row + c] := false; falling[row - c + 7] := false
      end;
  Place := found
end;

begin
  for round := 0 to 7 do column[round] := false;
  for round := 0 to 14 do begin rising[round] := false; falling[round] := false end;
  total := 0;
  for round := 1 to 500 do total := total + Place(0);
  writeln(total)
end.
