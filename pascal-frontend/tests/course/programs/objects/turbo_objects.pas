{ Turbo Pascal's objects, on the stack and on the heap. }
program TurboObjects;
{$mode tp}

type
  TCounter = object
    Count: integer;
    procedure Add(N: integer);
  end;

  PFigure = ^TFigure;
  TFigure = object(TCounter)
    X, Y: integer;
    Next: PFigure;
    constructor Init(AX, AY: integer);
    destructor Done; virtual;
    procedure Draw; virtual;
    procedure MoveTo(AX, AY: integer);
    function Size: integer; virtual;
  end;

  PRing = ^TRing;
  TRing = object(TFigure)
    constructor Init(AX, AY, ARadius: integer);
    destructor Done; virtual;
    procedure Draw; virtual;
    function Size: integer; virtual;
  private
    Radius: integer;
  end;

procedure TCounter.Add;
begin
  Count := Count + N;
end;

constructor TFigure.Init(AX, AY: integer);
begin
  Count := 0;
  X := AX;
  Y := AY;
  Next := nil;
end;

destructor TFigure.Done;
begin
  writeln('figure done');
end;

procedure TFigure.Draw;
begin
  writeln('at ', X, ',', Y, ' of size ', Size);
end;

procedure TFigure.MoveTo(AX, AY: integer);
begin
  Self.X := AX;
  Y := AY;
  Add(1);
  Draw;
end;

function TFigure.Size: integer;
begin
  Size := 0;
end;

constructor TRing.Init(AX, AY, ARadius: integer);
begin
  TFigure.Init(AX, AY);
  Radius := ARadius;
end;

destructor TRing.Done;
begin
  write('ring and ');
  inherited Done;
end;

procedure TRing.Draw;
begin
  write('ring ');
  inherited Draw;
end;

function TRing.Size: integer;
begin
  Size := 2 * Radius;
end;

procedure Nudge(var Figure: TFigure);
begin
  with Figure do
    MoveTo(X + 1, Y);
end;

var
  Ring: TRing;
  Rings: array[1..2] of TRing;
  Counter: TCounter;
  List, Old: PFigure;
  Made: PRing;
  I: integer;
begin
  Ring.Init(1, 2, 3);
  Nudge(Ring);
  Counter := Ring;
  Counter.Add(10);
  writeln(Counter.Count, ' ', Ring.Count, ' ', SizeOf(Counter));
  for I := 1 to 2 do
  begin
    Rings[I].Init(I, I, I);
    Rings[I].Draw;
  end;
  New(List, Init(0, 0));
  New(Made, Init(5, 5, 1));
  List^.Next := Made;
  Made^.Next := New(PRing, Init(7, 7, 4));
  while List <> nil do
  begin
    Nudge(List^);
    Old := List;
    List := List^.Next;
    Dispose(Old, Done);
  end;
  Ring.Done;
end.
