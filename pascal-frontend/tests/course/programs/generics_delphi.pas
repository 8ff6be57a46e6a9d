program GenericsDelphi;

{$mode delphi}

type
  TBag = class
    class function Same<T>(const A, B: T): boolean;
  end;

  TBag<T> = class
    Items: TArray<T>;
    procedure Add(const Item: T);
  end;

  TBag<K, V> = class(TBag<K>)
    Values: TBag<V>;
  end;

  TTree<T> = class
    Value: T;
    Left, Right: TTree<T>;
    constructor Create(const AValue: T);
    procedure Insert(const AValue: T);
    procedure Print;
  end;

  IShow<T> = interface
    procedure Show(const Value: T);
  end;

  TShower<T> = class(TInterfacedObject, IShow<T>)
    procedure Show(const Value: T);
  end;

  TVector<T> = record
    X, Y: T;
    class operator Add(const A, B: TVector<T>): TVector<T>;
  end;

class function TBag.Same<T>(const A, B: T): boolean;
begin
  Result := A = B
end;

procedure TBag<T>.Add(const Item: T);
begin
  SetLength(Items, Length(Items) + 1);
  Items[High(Items)] := Item
end;

constructor TTree<T>.Create(const AValue: T);
begin
  Value := AValue
end;

procedure TTree<T>.Insert(const AValue: T);
begin
  if AValue < Value then
    if Left = nil then Left := TTree<T>.Create(AValue) else Left.Insert(AValue)
  else if Right = nil then Right := TTree<T>.Create(AValue) else Right.Insert(AValue)
end;

procedure TTree<T>.Print;
begin
  if Left <> nil then Left.Print;
  write(Value, ' ');
  if Right <> nil then Right.Print
end;

procedure TShower<T>.Show(const Value: T);
begin
  writeln('<', Value, '>')
end;

class operator TVector<T>.Add(const A, B: TVector<T>): TVector<T>;
begin
  Result.X := A.X + B.X;
  Result.Y := A.Y + B.Y
end;

function Smaller<T>(A, B: T): T;
begin
  if A < B then Result := A else Result := B
end;

var
  Tree: TTree<string>;
  Both: TBag<char, integer>;
  Shower: IShow<boolean>;
  V: TVector<integer>= (X: 1; Y: 2);
  Low: integer = 1;

begin
  Tree := TTree<string>.Create('m');
  Tree.Insert('z');
  Tree.Insert('a');
  Tree.Print;
  Both := TBag<char, integer>.Create;
  Both.Values := TBag<integer>.Create;
  Both.Add('k');
  Both.Values.Add(7);
  V := V + V;
  writeln(Both.Items[0], Both.Values.Items[0], ' ', V.Y, ' ', Smaller<integer>(4, 3), ' ', Low < V.X);
  Shower := TShower<boolean>.Create;
  Shower.Show(TBag.Same<string>('a', 'a'))
end.
