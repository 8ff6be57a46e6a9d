{ Uses each part of the language that the example back end takes, and ends with a range error. }
program Tour(output);
type
  Suit = (clubs, diamonds, hearts, spades);
  Table = array[-1..1, 1..2] of integer;
  List = ^Node;
  Node = record value: integer; next: List end;
var
  grid: Table;
  head, cell: List;
  s: Suit;
  i, j: integer;
  digit: 0..9;

function Sum(a: Table): integer;
var r, c, total: integer;
begin
  total := 0;
  for r := -1 to 1 do
    for c := 1 to 2 do begin total := total + abs(a[r, c]); a[r, c] := 0 end;
  Sum := total
end;

function Length(l: List): real;
var squares: integer;
  procedure Add(var n: integer);
  begin squares := squares + sqr(n); n := -n mod 7 end;
  procedure Each(l: List);
  begin if l <> nil then begin Add(l^.value); Each(l^.next) end end;
begin
  squares := 0;
  Each(l);
  Length := sqrt(squares)
end;

begin
  head := nil;
  for i := -1 to 1 do
    for j := 2 downto 1 do
    begin
      grid[i, j] := 10 * i + j;
      new(cell);
      with cell^ do begin value := grid[i, j]; next := head end;
      head := cell
    end;
  grid[0] := grid[1];
  writeln('sum', Sum(grid), Sum(grid):4, ', length ', Length(head):8:3, round(Length(head) / 2):3);
  while head <> nil do
  begin
    write(head^.value:3);
    cell := head; head := head^.next; dispose(cell)
  end;
  for s := clubs to spades do
    case s of
      clubs, spades: write(' black');
      diamonds, hearts: write(' ', chr(ord('A') + ord(succ(s))))
    end;
  writeln;
  i := 0;
  repeat
    i := i + 4;
    digit := i;
    if not odd(digit div 4) or (i < 0) then writeln('even') else writeln('odd')
  until false
end.
