program Shapes;
type
  TKind = (Circle, Rectangle, Triangle);
  TShape = record
    title: string[10];
    case kind: TKind of
      Circle: (radius: real);
      Rectangle: (width, height: real);
      Triangle: (side: array[1..3] of real)
  end;
  TSplit = record
    case boolean of
      true: (whole: longint);
      false: (bytes: array[0..3] of byte)
  end;

function Area(const s: TShape): real;
var half: real;
begin
  with s do
    case kind of
      Circle: Area := Pi * Sqr(radius);
      Rectangle: Area := width * height;
      Triangle:
        begin
          half := (side[1] + side[2] + side[3]) / 2;
          Area := Sqrt(half * (half - side[1]) * (half - side[2]) * (half - side[3]))
        end
    end
end;

var f: file of TShape; s: TShape; split: TSplit; i: integer;
begin
  Assign(f, 'shapes.bin');
  Rewrite(f);
  s.title := 'wheel'; s.kind := Circle; s.radius := 0.35; write(f, s);
  s.title := 'door'; s.width := 0.9; s.height := 2.1; s.kind := Rectangle; write(f, s);
  s.title := 'sail'; s.kind := Triangle;
  for i := 1 to 3 do s.side[i] := i + 3;
  write(f, s);
  Reset(f);
  while not eof(f) do begin read(f, s); writeln(s.title:6, ' ', s.kind:10, Area(s):9:4) end;
  Close(f);
  split.whole := $12345678;
  split.bytes[3] := split.bytes[0];
  writeln(split.bytes[1], ' ', split.whole)
end.
