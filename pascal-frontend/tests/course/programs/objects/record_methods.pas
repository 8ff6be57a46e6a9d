{ Records with methods and operators, and helpers, as Delphi writes them. }
program RecordMethods;
{$mode delphi}
uses SysUtils;

type
  TVector = record
  private
    FX, FY: integer;
    function GetItem(Index: integer): integer;
  public
    constructor Create(AX, AY: integer);
    procedure Scale(By: integer);
    function Show: string;
    class function Zero: TVector; static;
    class operator Add(const A, B: TVector): TVector;
    class operator Multiply(const A: TVector; K: integer): TVector;
    class operator Negative(const A: TVector): TVector;
    class operator Equal(const A, B: TVector): boolean;
    class operator Implicit(N: integer): TVector;
    class operator Explicit(const A: TVector): string;
    class operator Inc(const A: TVector): TVector;
    property X: integer read FX write FX;
    property Items[Index: integer]: integer read GetItem; default;
  end;

  TDay = (Monday, Tuesday);
  TDayHelper = record helper for TDay
    function Next: TDay;
  end;

  TNumberHelper = record helper for integer
    procedure Twice;
    function IsEven: boolean;
  end;

  TObjectHelper = class helper for TObject
    function Shout: string;
  end;

  TVisit = function(N: integer): integer of object;
  TAdder = class
    Amount: integer;
    function Add(N: integer): integer;
  end;

constructor TVector.Create(AX, AY: integer);
begin
  FX := AX;
  FY := AY;
end;

function TVector.GetItem(Index: integer): integer;
begin
  if Index = 0 then Result := FX else Result := FY;
end;

procedure TVector.Scale(By: integer);
begin
  Self := Self * By;
end;

function TVector.Show: string;
begin
  Result := Format('(%d, %d)', [FX, FY]);
end;

class function TVector.Zero: TVector;
begin
  Result := Default(TVector);
end;

class operator TVector.Add(const A, B: TVector): TVector;
begin
  Result := TVector.Create(A.FX + B.FX, A.FY + B.FY);
end;

class operator TVector.Multiply(const A: TVector; K: integer): TVector;
begin
  Result := TVector.Create(A.FX * K, A.FY * K);
end;

class operator TVector.Negative(const A: TVector): TVector;
begin
  Result := A * -1;
end;

class operator TVector.Equal(const A, B: TVector): boolean;
begin
  Result := (A.FX = B.FX) and (A.FY = B.FY);
end;

class operator TVector.Implicit(N: integer): TVector;
begin
  Result := TVector.Create(N, N);
end;

class operator TVector.Explicit(const A: TVector): string;
begin
  Result := 'vector ' + A.Show;
end;

class operator TVector.Inc(const A: TVector): TVector;
begin
  Result := A + 1;
end;

function TDayHelper.Next: TDay;
begin
  Result := TDay((Ord(Self) + 1) mod 2);
end;

procedure TNumberHelper.Twice;
begin
  Self := Self * 2;
end;

function TNumberHelper.IsEven: boolean;
begin
  Result := not Odd(Self);
end;

function TObjectHelper.Shout: string;
begin
  Result := UpperCase(ClassName);
end;

function TAdder.Add(N: integer): integer;
begin
  Result := N + Amount;
end;

function Apply(N: integer): integer; overload;
begin
  Result := N;
end;

function Apply(Visit: TVisit): integer; overload;
begin
  Result := Visit(Visit(1));
end;

const
  Up: TVector = (FX: 0; FY: 1);
var
  A, B: TVector;
  Pointer_: ^TVector;
  N: integer;
  Adder: TAdder;
begin
  A := TVector.Create(1, 2);
  B := 5;
  writeln((A + B * 2 + Up).Show, ' ', (-A).Show, ' ', TVector.Zero.Show);
  Pointer_ := @A;
  Pointer_.Scale(3);
  Inc(A);
  A.X := A.X + A[1];
  writeln(string(A), ' ', A = B, ' ', B = 5);
  N := 21;
  N.Twice;
  writeln(N, ' ', N.IsEven, ' ', TDay.Monday.Next);
  Adder := TAdder.Create;
  Adder.Amount := 10;
  writeln(Adder.Shout, ' ', Apply(Adder.Add));
  FreeAndNil(Adder);
  writeln(Assigned(Adder));
end.
