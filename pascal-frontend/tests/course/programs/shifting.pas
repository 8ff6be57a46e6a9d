program Shifting;
{ Opens and closes gaps in arrays with Move, and looks at the bytes of a number. }
type
  PNode = ^TNode;
  TNode = record
    Name: string[10];
    Next: PNode;
  end;
  TRow = array[1..6] of Integer;
const
  Start: TRow = (1, 2, 3, 4, 5, 6);
var
  Row: TRow;
  Heap: array of Integer;
  Nodes: array[1..3] of TNode;
  Bytes: array[0..3] of Byte;
  Number: LongInt;
  I: Integer;

procedure Show(const Numbers: array of Integer);
var
  N: Integer;
begin
  for N in Numbers do Write(N:3);
  WriteLn;
end;

begin
  Move(Start, Row, SizeOf(Row));
  Move(Row[2], Row[3], 4 * SizeOf(Integer));
  Row[2] := 9;
  Show(Row);
  Move(Row[2], Row[1], 5 * SizeOf(Row[1]));
  Move(Row[1], Row[6], 0);
  Show(Row);
  SetLength(Heap, 4);
  Move(Row[2], Heap[1], 3 * SizeOf(Integer));
  Show(Heap);

  for I := 1 to 3 do
  begin
    Nodes[I].Name := 'node' + Chr(Ord('0') + I);
    New(Nodes[I].Next);
    Nodes[I].Next^.Name := 'after' + Chr(Ord('0') + I);
  end;
  Move(Nodes[2], Nodes[1], 2 * SizeOf(TNode));
  for I := 1 to 3 do WriteLn(Nodes[I].Name, ' ', Nodes[I].Next^.Name);

  Number := $01020304;
  Move(Number, Bytes, 4);
  for I := 0 to 3 do Write(Bytes[I]:2);
  Move(Bytes[2], Number, 2);
  WriteLn(' ', Number);
end.
