{ A little of all that the fast path does, for its tests to change at random. They set the mode. }
program Sample(output);
label 9;
type
  Shape = (circle, box);
  Link = ^Node;
  Node = record
    key: integer;
    next: Link;
    case form: Shape of
      circle: (radius: real);
      box: (width, height: integer)
  end;
  Row = array[1..4] of integer;
  Pair = record x, y: real end;
  Digits = set of 0..40;
var
  grid: array[0..3, 1..4] of integer;
  cube: array[0..1, 0..1, 0..1] of Pair;
  list: Link;
  total, turn: integer;

function Fibonacci(n: integer): integer;
begin
  if n < 2 then Fibonacci := n else Fibonacci := Fibonacci(n - 1) + Fibonacci(n - 2)
end;

function Gcd(a, b: integer): integer;
begin
  if b = 0 then Gcd := a else if a < b then Gcd := Gcd(b, a) else Gcd := Gcd(b, a mod b)
end;

procedure Exchange(var a, b: integer);
var kept: integer;
begin
  kept := a; a := b; b := kept
end;

procedure Sort(numbers: Row);
var i, j: integer;
begin
  for i := 4 downto 2 do
    for j := 1 to i - 1 do
      if (numbers[j] > numbers[j + 1]) and not odd(total) or (j = 3) then
        Exchange(numbers[j], numbers[j + 1]);
  writeln(numbers[1], numbers[4])
end;

procedure Walk(depth: integer);
var mine: integer;

  procedure Visit(step: integer);
  begin
    mine := mine + step;
    if depth > 0 then Walk(depth - 1);
    total := total + mine * depth;
    if total > 9000 then goto 9
  end;

begin
  mine := depth; Visit(1); Visit(abs(-mine)); write(mine)
end;

procedure Push(var head: Link; key: integer);
var fresh: Link;
begin
  new(fresh);
  fresh^.key := key; fresh^.next := head; head := fresh;
  with fresh^ do
    if odd(key) then begin form := circle; radius := key / 3 end
    else begin form := box; width := key; height := key div 2 end
end;

function Area(head: Link): real;
var sum: real; old: Link;
begin
  sum := 0;
  while head <> nil do
  begin
    case head^.form of
      circle: sum := sum + 3.14159 * sqr(head^.radius);
      box: sum := sum - head^.width * head^.height / sqrt(sum * sum + 1)
    end;
    old := head; head := head^.next; dispose(old)
  end;
  Area := sum
end;

procedure Arrays;
var i, j: integer; numbers: Row; seen: Digits; last: Pair;
begin
  seen := [];
  for i := 0 to 3 do
    for j := 1 to 4 do
    begin
      grid[i, j] := (i * 7 + j * turn) mod 11;
      grid[i, j] := grid[i, j] + Gcd(i + 6, j * 3);
      numbers[j] := grid[i div 2, (j + 1) div 2];
      if not (grid[i, j] in seen) then seen := seen + [grid[i, j], j..i] - [2];
      last.x := i / j; last.y := -last.x * 0.1;
      cube[i mod 2, j mod 2, i div 2] := last
    end;
  cube[1, 1, 0].y := cube[1, 1, 0].y - cube[0, 1, 1].x;
  Sort(numbers);
  writeln(seen <= [0..20], 7 in seen, cube[1, 1, 0].y, trunc(last.x * 100), last.x > last.y)
end;

{$ifdef FPC_OBJFPC}
function Joined(const words: array of ansistring; count: integer): ansistring;
var i: integer; short: string[6]; digits: ansistring;
begin
  Result := StringOfChar('.', 250); short := '';
  for i := 0 to count do
  begin
    Str(i * 99, digits);
    Result := Result + words[i mod Length(words)] + Chr(65 + i) + Copy(digits, 2, i);
    short := short + Result[Length(Result) - i] + UpCase(words[0][1]);
    if (short < Copy(Result, 251, 3)) or (Pos('b', short) > 1) then Result[i + 1] := short[1]
  end;
  Result := Result + short
end;

procedure Bytes(depth: integer);
var whole: ^int64; untyped: pointer; part: PByte; i: integer;
begin
  New(whole); whole^ := depth; untyped := whole; part := untyped;
  for i := 1 to 7 do begin Inc(part); part^ := i end;
  if depth > 0 then Bytes(depth - 1);
  write(part^, PInt64(untyped)^)
end;

procedure Extensions;
var rows: array of array of int64; i: integer; bits: cardinal; wide: extended; small: single;
  large: qword; count: function(n: integer): integer;
begin
  SetLength(rows, 3, 3); bits := 2463534242; wide := 1; small := 1; large := 7; count := @Fibonacci;
  for i := 0 to 8 do
    try
      bits := cardinal(bits xor bits shl 13) xor (bits shr 17);
      large := large shl 9 or byte(not bits);
      wide := sqrt(abs(wide / 3 - i)) * 1.1; small := small * 1.5 + i;
      Inc(rows[i div 3][i mod 3], count(i mod 4) + shortint(bits) div (i - 4) + Round(wide))
    except
      write(i)
    end;
  writeln(Joined(['ab', 'c'], 4), rows[2][1], bits, large, wide, small)
end;
{$endif}

begin
  total := 0;
  for turn := 1 to 2 do
  begin
    list := nil;
    repeat total := total + 1; Push(list, total) until total mod 4 = 0;
    writeln(Area(list), Fibonacci(5));
    Arrays;
    Walk(2);
    {$ifdef FPC_OBJFPC} Bytes(12); Extensions {$endif}
  end;
9: writeln(total)
end.
