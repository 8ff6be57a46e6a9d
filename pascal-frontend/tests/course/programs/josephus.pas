program Josephus;
type
  Link = ^Seat;
  Seat = record number: 1..100; left, right: Link end;
var
  first, p, gone: Link;
  i: integer;
begin
  New(first);
  with first^ do begin number := 1; left := first; right := first end;
  for i := 2 to 13 do
  begin
    New(p);
    p^.number := i; p^.right := first; p^.left := first^.left;
    first^.left^.right := p; first^.left := p
  end;
  p := first;
  while p^.right <> p do
  begin
    gone := p^.right^.right;
    gone^.left^.right := gone^.right;
    gone^.right^.left := gone^.left;
    p := gone^.right;
    write(gone^.number:3);
    Dispose(gone)
  end;
  writeln;
  writeln('Seat ', p^.number, ' is left')
end.
