program GenericsObjFpc;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

uses SysUtils, Boxes;

type
  generic TPair<A, B> = record
    First: A;
    Second: B;
    function Swapped: boolean;
  end;

  generic TStack<T> = class
  private type
    PNode = ^TNode;
    TNode = record
      Value: T;
      Next: PNode
    end;
  private
    FTop: PNode;
    class var Pushes: integer;
  public
    destructor Destroy; override;
    procedure Push(const Value: T); virtual;
    function Pop: T;
    function IsEmpty: boolean;
  end;

  generic TLoudStack<T> = class(specialize TStack<T>)
    procedure Push(const Value: T); override;
  end;

  generic TMapper<T> = function(const Value: T): T;
  generic TRow<T> = array[1..3] of T;

  TShape = class
    function Name: string; virtual;
  end;
  TSquare = class(TShape)
    function Name: string; override;
  end;

  generic TMaker<T: TShape> = class
    class function NameOfNew: string;
  end;

  TTools = class
    generic class function Larger<T>(A, B: T): T;
  end;

  TIntegers = specialize TStack<integer>;

function TPair.Swapped: boolean;
begin
  Result := SizeOf(A) > SizeOf(B)
end;

destructor TStack.Destroy;
begin
  while not IsEmpty do Pop;
  inherited
end;

procedure TStack.Push(const Value: T);
var
  Node: PNode;
begin
  New(Node);
  Node^.Value := Value;
  Node^.Next := FTop;
  FTop := Node;
  Inc(Pushes)
end;

function TStack.Pop: T;
var
  Node: PNode;
begin
  if IsEmpty then Exit(Default(T));
  Node := FTop;
  Result := Node^.Value;
  FTop := Node^.Next;
  Dispose(Node)
end;

function TStack.IsEmpty: boolean;
begin
  Result := FTop = nil
end;

procedure TLoudStack.Push(const Value: T);
begin
  writeln('push ', Value);
  inherited Push(Value)
end;

function TShape.Name: string;
begin
  Result := 'shape'
end;

function TSquare.Name: string;
begin
  Result := 'square'
end;

class function TMaker.NameOfNew: string;
var
  Shape: T;
begin
  Shape := T.Create;
  Result := Shape.Name;
  Shape.Free
end;

generic class function TTools.Larger<T>(A, B: T): T;
begin
  if A > B then Result := A else Result := B
end;

generic procedure Exchange<T>(var A, B: T);
var
  Kept: T;
begin
  Kept := A;
  A := B;
  B := Kept
end;

generic function Last<T>(const Values: array of T): T;
begin
  Result := Values[High(Values)]
end;

function Twice(const Value: integer): integer;
begin
  Result := 2 * Value
end;

var
  Numbers: TIntegers;
  Words: specialize TStack<string>;
  Pair: specialize TPair<int64, char>;
  Row: specialize TRow<string> = ('a', 'b', 'c');
  Map: specialize TMapper<integer>;
  Box: specialize TBox<real>;
  { The generic in the unit does not see this `Other`. }
  One, Other: integer;

begin
  Numbers := specialize TStack<integer>.Create;
  Words := specialize TLoudStack<string>.Create;
  Numbers.Push(1);
  Numbers.Push(2);
  Words.Push('one');
  writeln(Numbers.Pop, ' ', Words.Pop, ' [', Words.Pop, '] ', TIntegers.Pushes, ' ', Words.Pushes);
  writeln(Numbers is TIntegers, ' ', Pair.Swapped);
  Numbers.Free;
  Words.Free;
  specialize Exchange<string>(Row[1], Row[3]);
  One := 1;
  Other := 2;
  specialize Exchange<integer>(One, Other);
  Map := @Twice;
  writeln(Row[1], specialize Last<string>(Row), ' ', Map(One), ' ', specialize Last<char>(['x', 'y']));
  writeln(specialize TMaker<TSquare>.NameOfNew, ' ', specialize TMaker<TShape>.NameOfNew);
  writeln(TTools.specialize Larger<integer>(3, 4), ' ', TTools.specialize Larger<string>('b', 'a'));
  Box := specialize TBox<real>.Create(1.5);
  writeln(Box.Value:3:1, ' ', Box.Describe, ' ', specialize Sum<integer>([1, 2, 3]));
  Box.Free
end.
