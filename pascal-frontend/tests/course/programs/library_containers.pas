program LibraryContainers;

{$mode delphi}

uses SysUtils, Generics.Defaults, Generics.Collections;

type
  TColour = (Red, Green, Blue);
  TSpot = record
    X: integer;
    Name: string
  end;
  TPet = class
    Name: string;
    constructor Create(const AName: string);
    destructor Destroy; override;
  end;
  TRow = TArray<integer>;
  TCounts = TDictionary<string, integer>;

constructor TPet.Create(const AName: string);
begin
  Name := AName
end;

destructor TPet.Destroy;
begin
  writeln('bye ', Name);
  inherited
end;

function ByLength(constref A, B: string): integer;
begin
  Result := Length(A) - Length(B)
end;

const
  Words: array[1..14] of string = ('pear', 'fig', 'apple', 'kiwi', 'fig', 'plum', 'lime', 'date',
    'melon', 'yam', 'pear', 'peach', 'nut', 'grape');

var
  List: TList<string>;
  Spots: TList<TSpot>;
  Rows: TList<TArray<integer>>;
  Counts: TCounts;
  Pair: TPair<string, integer>;
  Squares: TDictionary<integer, TColour>;
  Pets: TObjectList<TPet>;
  Homes: TObjectDictionary<TColour, TPet>;
  Queue: TQueue<integer>;
  Stack: TStack<real>;
  Seen: THashSet<char>;
  Numbers: TArray<integer>;
  Spot: TSpot;
  S: string;
  N: integer;
  At: SizeInt;
  C: char;

begin
  List := TList<string>.Create;
  List.AddRange(Words);
  List.Sort(TComparer<string>.Construct(ByLength));
  for S in List do write(S, ' ');
  List.Sort;
  List.Remove('fig');
  List.Insert(1, 'new');
  List.Reverse;
  writeln(List.Count, List.First, List.Last, List[2], List.IndexOf('new'), List.Contains('x'));
  try
    List.Delete(99)
  except
    on E: Exception do writeln(E.ClassName, ': ', E.Message)
  end;
  List.Free;

  Spots := TList<TSpot>.Create;
  Spot.X := 1;
  Spots.Add(Spot);
  Spot.X := 2;
  Spots.Add(Spot);
  Rows := TList<TRow>.Create;
  Rows.Add([1, 2]);
  writeln(Spots.IndexOf(Spot), ' ', Spots[0].X, ' ', Rows[0][1]);

  Counts := TCounts.Create;
  for S in Words do
    if Counts.TryGetValue(S, N) then Counts[S] := N + 1 else Counts.Add(S, 1);
  Counts.Remove('kiwi');
  Counts.Remove('yam');
  Counts.AddOrSetValue('nut', 9);
  for Pair in Counts do write(Pair.Key, '=', Pair.Value, ' ');
  for N in Counts.Values do write(N);
  writeln(' ', Counts.Count, Counts.ContainsKey('yam'), Counts.ContainsValue(9), Length(Counts.Keys.ToArray));
  try
    Counts.Add('fig', 0)
  except
    on E: Exception do writeln(E.ClassName, ': ', E.Message)
  end;
  try
    writeln(Counts['none'])
  except
    on E: Exception do writeln(E.ClassName, ': ', E.Message)
  end;
  Counts.Free;

  Squares := TDictionary<integer, TColour>.Create;
  for N := -3 to 30 do Squares.AddOrSetValue(N * N * N, TColour(Abs(N) mod 3));
  for N := 1 to 10 do Squares.Remove(N * N * N);
  for N in Squares.Keys do write(N, Squares[N], ' ');
  writeln;

  Pets := TObjectList<TPet>.Create;
  Pets.Add(TPet.Create('Rex'));
  Pets.Add(TPet.Create('Tom'));
  Pets.Add(TPet.Create('Ada'));
  Pets.Delete(1);
  Pets.Free;
  Homes := TObjectDictionary<TColour, TPet>.Create([doOwnsValues]);
  Homes.Add(Green, TPet.Create('Kit'));
  Homes.AddOrSetValue(Green, TPet.Create('Bob'));
  Homes.Free;

  Queue := TQueue<integer>.Create;
  Stack := TStack<real>.Create;
  for N := 1 to 20 do
  begin
    Queue.Enqueue(N);
    if N mod 3 = 0 then Stack.Push(Queue.Dequeue / 2)
  end;
  for N in Queue do write(N, ' ');
  writeln(Queue.Peek, Stack.Pop:4:1, Stack.Peek:4:1, ' ', Stack.Count);

  Seen := THashSet<char>.Create;
  for C in 'mississippi' do write(ord(Seen.Add(C)));
  for C in Seen do write(C);
  Numbers := [5, 3, 9, 1];
  TArrayHelper<integer>.Sort(Numbers);
  writeln(Numbers[0], Numbers[3], TArrayHelper<integer>.BinarySearch(Numbers, 5, At), At)
end.
