{$define WRAP}
program Life;
const Size = 6;
type TBoard = array[0..Size - 1, 0..Size - 1] of boolean;
var board, next: TBoard; generation, r, c: integer;

{$I neighbours.inc}

begin
  board[0, 1] := true; board[1, 2] := true;
  for c := 0 to 2 do board[2, c] := true;
  for generation := 1 to 17 do
  begin
    for r := 0 to Size - 1 do
      for c := 0 to Size - 1 do
        next[r, c] := (Neighbours(r, c) = 3) or board[r, c] and (Neighbours(r, c) = 2);
    board := next
  end;
  for r := 0 to Size - 1 do
  begin
    for c := 0 to Size - 1 do write('.#'[Ord(board[r, c]) + 1]);
    writeln
  end
end.
