{ Inheritance, virtual and abstract methods, class members and class references. }
program Classes_;
{$mode objfpc}{$H+}

type
  TShapeClass = class of TShape;

  TShape = class
  strict private
    class var FAlive: integer;
  protected
    FName: string;
  public
    const Unit_ = 'cm';
    type TKind = (Round, Angular);
    class constructor Start;
    constructor Create(const AName: string); virtual;
    destructor Destroy; override;
    function Area: double; virtual; abstract;
    function Kind: TKind; virtual;
    procedure Show(Decimals: integer = 1); virtual;
    function ToString: string; override;
    class function Sides: integer; virtual;
    class function Alive: integer; static;
    class function Sample: TShape;
  end;

  TCircle = class(TShape)
    Radius: double;
    constructor Create(const AName: string); override;
    function Area: double; override;
    function Kind: TKind; override;
  end;

  TBox = class(TShape)
    Width, Height: integer;
    constructor Create(AWidth, AHeight: integer); overload;
    function Area: double; override;
    procedure Show(Decimals: integer = 1); override;
    class function Sides: integer; override;
    function Grown(By: integer): TBox;
  end;

  TSquare = class sealed(TBox)
    procedure AfterConstruction; override;
    procedure BeforeDestruction; override;
    function Kind: string; reintroduce;
  end;

  TNode = class;
  TChain = class
    First: TNode;
    destructor Destroy; override;
  end;
  TNode = class
    Value: integer;
    Next: TNode;
    constructor Create(Value_: integer; Next_: TNode);
  end;

class constructor TShape.Start;
begin
  FAlive := 100;
end;

constructor TShape.Create(const AName: string);
begin
  inherited Create;
  Self.FName := AName;
  Inc(FAlive);
end;

destructor TShape.Destroy;
begin
  Dec(FAlive);
  writeln('bye ', FName);
  inherited;
end;

function TShape.Kind: TKind;
begin
  Kind := Angular;
end;

procedure TShape.Show(Decimals: integer);
  procedure Number;
  begin
    write(Area:0:Decimals, ' ', Unit_);
  end;
begin
  write(FName, ' (', ClassName, ', ', Kind, ', ', Sides, ' sides) ');
  Number;
  writeln;
end;

function TShape.ToString: string;
begin
  Result := inherited ToString + ':' + FName;
end;

class function TShape.Sides: integer;
begin
  Result := 0;
end;

class function TShape.Alive: integer;
begin
  Result := FAlive;
end;

class function TShape.Sample: TShape;
begin
  Result := Create('sample');
end;

constructor TCircle.Create(const AName: string);
begin
  inherited;
  Radius := 2;
end;

function TCircle.Area: double;
begin
  Result := Pi * Sqr(Radius);
end;

function TCircle.Kind: TKind;
begin
  Exit(Round);
end;

constructor TBox.Create(AWidth, AHeight: integer);
begin
  Create('box');
  Width := AWidth;
  if AHeight = 0 then
    Exit;
  Height := AHeight;
end;

function TBox.Area: double;
begin
  Result := Width * Height;
end;

procedure TBox.Show(Decimals: integer);
begin
  write(Width, 'x', Height, ' ');
  inherited Show(Decimals + 1);
end;

class function TBox.Sides: integer;
begin
  Result := inherited;
  Inc(Result, 4);
end;

function TBox.Grown(By: integer): TBox;
begin
  Inc(Width, By);
  Result := Self;
end;

procedure TSquare.AfterConstruction;
begin
  writeln('made ', Width);
end;

procedure TSquare.BeforeDestruction;
begin
  writeln('about to go');
end;

function TSquare.Kind: string;
begin
  Result := 'square';
end;

destructor TChain.Destroy;
var
  Old: TNode;
begin
  while Assigned(First) do
    with First do
    begin
      Old := First;
      First := Next;
      write(Value, ' ');
      Old.Free;
    end;
  writeln;
end;

constructor TNode.Create(Value_: integer; Next_: TNode);
begin
  Value := Value_;
  Next := Next_;
end;

procedure Name(Shape: TShape); overload;
begin
  writeln('a shape');
end;

procedure Name(Shape: TBox); overload;
begin
  writeln('a box');
end;

const
  Kinds: array[0..1] of TShapeClass = (TCircle, TBox);
var
  Shapes: array of TShape;
  Shape: TShape;
  Kind: TShapeClass;
  Ancestor: TClass;
  Sort: TShape.TKind;
  Chain: TChain;
  I: integer;
begin
  Shapes := [TCircle.Create('disc'), TBox.Create(2, 3), TSquare.Create(4, 4), TCircle.Sample];
  for Shape in Shapes do
  begin
    Shape.Show;
    if Shape is TBox then
      writeln((Shape as TBox).Grown(1).Grown(2).Width, ' ', TBox(Shape).Height);
    writeln(Shape.ToString, ' ', Shape.ClassType = TBox, ' ', Shape.InheritsFrom(TBox));
  end;
  Sort := Shapes[2].Kind;
  writeln(Sort, ' ', TSquare(Shapes[2]).Kind, ' ', TShape.Alive, ' ', TShape.Unit_);
  Name(Shapes[2]);
  Name(TSquare(Shapes[2]));
  for Kind in Kinds do
    with Kind.Create('made by ' + Kind.ClassName) do
    begin
      Show(0);
      Free;
    end;
  Ancestor := TSquare;
  while Ancestor <> nil do
  begin
    writeln(Ancestor.ClassName, ' ', Ancestor.InstanceSize);
    Ancestor := Ancestor.ClassParent;
  end;
  Shapes[0].Destroy;
  for I := 1 to High(Shapes) do
    Shapes[I].Free;
  Shape := nil;
  Shape.Free;
  writeln(Shape is TBox, ' ', (Shape as TBox) = nil, ' ', TBox.Alive);
  Chain := TChain.Create;
  for I := 1 to 4 do
    Chain.First := TNode.Create(I, Chain.First);
  Chain.Free;
end.
