function Neighbours(r, c: integer): integer;
var i, j, n: integer;
begin
  n := -Ord(board[r, c]);
  for i := r - 1 to r + 1 do
    for j := c - 1 to c + 1 do
      {$ifdef WRAP}
      Inc(n, Ord(board[(i + Size) mod Size, (j + Size) mod Size]));
      {$else}
      if (i in [0..Size - 1]) and (j in [0..Size - 1]) then Inc(n, Ord(board[i, j]));
      {$endif}
  Neighbours := n
end;
