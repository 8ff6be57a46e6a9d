program Maze;
const
  Rows = 5; Columns = 12;
  Step: array[0..3] of record dr, dc: shortint end =
    ((dr: 0; dc: 1), (dr: 1; dc: 0), (dr: 0; dc: -1), (dr: -1; dc: 0));
var
  grid: array[1..Rows] of string[Columns];
  distance: array[1..Rows, 1..Columns] of integer;
  queue: array[1..Rows * Columns] of record r, c: byte end;
  head, tail, d, nr, nc: integer;
begin
  for nr := 1 to Rows do readln(grid[nr]);
  FillChar(distance, SizeOf(distance), 255);
  distance[1, 1] := 0;
  head := 1; tail := 1; queue[1].r := 1; queue[1].c := 1;
  while head <= tail do
  begin
    with queue[head] do
      for d := 0 to 3 do
      begin
        nr := r + Step[d].dr; nc := c + Step[d].dc;
        if not (nr in [1..Rows]) or not (nc in [1..Columns]) then Continue;
        if (grid[nr][nc] = '#') or (distance[nr, nc] >= 0) then Continue;
        distance[nr, nc] := distance[r, c] + 1;
        grid[nr, nc] := Chr(Ord('0') + distance[nr, nc] mod 10);
        Inc(tail); queue[tail].r := nr; queue[tail].c := nc
      end;
    Inc(head)
  end;
  for nr := 1 to Rows do writeln(grid[nr]);
  writeln('way out: ', distance[Rows, Columns], '; walled in: ', distance[1, Columns])
end.
