{ The lists, queues, stacks, dictionaries and sets of `Generics.Collections`. }
unit Generics.Containers;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

uses System.Basics, System.Enumerators, SysUtils.Exceptions, Classes.Errors, Generics.Comparers;

type
  TDictionaryOwnership = (doOwnsKeys, doOwnsValues);
  TDictionaryOwnerships = set of TDictionaryOwnership;

  generic TPair<TKey, TValue> = record
    Key: TKey;
    Value: TValue;
    class function Create(const AKey: TKey; const AValue: TValue): TPair; static;
  end;

  generic TArrayHelper<T> = class
  private
    class procedure SortRange(var Values: array of T; First, Last: SizeInt;
      const Comparer: specialize IComparer<T>);
  public
    class procedure Sort(var Values: array of T); overload;
    class procedure Sort(var Values: array of T; const Comparer: specialize IComparer<T>); overload;
    class procedure Sort(var Values: array of T; const Comparer: specialize IComparer<T>; First,
      Count: SizeInt); overload;
    class function BinarySearch(const Values: array of T; const Item: T;
      out Index: SizeInt): Boolean; overload;
    class function BinarySearch(const Values: array of T; const Item: T; out Index: SizeInt;
      const Comparer: specialize IComparer<T>): Boolean; overload;
  end;

  generic TEnumerable<T> = class
  public type
    TEnumerator = specialize TIndexEnumerator<T>;
  protected
    function GetCount: SizeInt; virtual; abstract;
    function ItemAt(Index: SizeInt; out Item: T): Boolean; virtual; abstract;
  public
    function GetEnumerator: TEnumerator;
    function ToArray: specialize TArray<T>;
    property Count: SizeInt read GetCount;
  end;

  generic TList<T> = class(specialize TEnumerable<T>)
  private
    FItems: array of T;
    FCount: Integer;
    FComparer: specialize IComparer<T>;
    procedure CheckIndex(Index, Count: Integer);
    function GetCapacity: Integer;
    procedure SetCapacity(Value: Integer);
    procedure Open(Index: Integer);
    function Take(Index: Integer): T;
    function GetItem(Index: Integer): T;
    procedure SetItem(Index: Integer; const Item: T);
    procedure SetCount(Value: Integer);
  protected
    function GetCount: SizeInt; override;
    function ItemAt(Index: SizeInt; out Item: T): Boolean; override;
    procedure Release(const Item: T); virtual;
  public
    destructor Destroy; override;
    function Add(const Item: T): Integer;
    procedure Insert(Index: Integer; const Item: T);
    procedure Delete(Index: Integer);
    procedure Clear; virtual;
    function IndexOf(const Item: T): Integer;
    function Remove(const Item: T): Integer;
    function Extract(const Item: T): T;
    procedure Exchange(A, B: Integer);
    procedure Move(From, Target: Integer);
    property Capacity: Integer read GetCapacity write SetCapacity;
    property Count: Integer read FCount write SetCount;
    property Items[Index: Integer]: T read GetItem write SetItem; default;
    constructor Create; overload;
    constructor Create(const Comparer: specialize IComparer<T>); overload;
    constructor Create(Source: specialize TEnumerable<T>); overload;
    procedure AddRange(const Values: array of T); overload;
    procedure AddRange(Source: specialize TEnumerable<T>); overload;
    procedure InsertRange(Index: SizeInt; const Values: array of T);
    procedure DeleteRange(Index, Number: SizeInt);
    function ExtractIndex(Index: SizeInt): T;
    function First: T;
    function Last: T;
    function Contains(const Item: T): Boolean;
    function LastIndexOf(const Item: T): SizeInt;
    procedure Reverse;
    procedure Sort; overload;
    procedure Sort(const Comparer: specialize IComparer<T>); overload;
    function BinarySearch(const Item: T; out Index: SizeInt): Boolean;
    procedure TrimExcess;
  end;

  generic TObjectList<T> = class(specialize TList<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Release(const Item: T); override;
  public
    constructor Create(const Comparer: specialize IComparer<T>; Owns: Boolean = True); overload;
    constructor Create(Owns: Boolean = True); overload;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;

  generic TWaitingItems<T> = class(specialize TEnumerable<T>)
  private
    FItems: array of T;
    FFirst, FCount: SizeInt;
  protected
    function GetCount: SizeInt; override;
    function ItemAt(Index: SizeInt; out Item: T): Boolean; override;
    function Next: SizeInt; virtual; abstract;
    procedure Release(const Item: T); virtual;
    procedure Add(const Item: T);
  public
    destructor Destroy; override;
    function Peek: T;
    function Extract: T;
    procedure Clear;
    procedure TrimExcess;
  end;

  generic TQueue<T> = class(specialize TWaitingItems<T>)
  protected
    function Next: SizeInt; override;
  public
    procedure Enqueue(const Item: T);
    function Dequeue: T;
  end;

  generic TObjectQueue<T> = class(specialize TQueue<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Release(const Item: T); override;
  public
    constructor Create(Owns: Boolean = True);
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;

  generic TStack<T> = class(specialize TWaitingItems<T>)
  protected
    function Next: SizeInt; override;
  public
    procedure Push(const Item: T);
    function Pop: T;
  end;

  generic TObjectStack<T> = class(specialize TStack<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Release(const Item: T); override;
  public
    constructor Create(Owns: Boolean = True);
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;

  generic TView<T> = class(specialize TEnumerable<T>)
  public type
    TCounter = function: SizeInt of object;
    TFetch = function(Index: SizeInt; out Item: T): Boolean of object;
  private
    FCounter: TCounter;
    FFetch: TFetch;
  protected
    function GetCount: SizeInt; override;
    function ItemAt(Index: SizeInt; out Item: T): Boolean; override;
  public
    constructor Create(Counter: TCounter; Fetch: TFetch);
  end;

  generic TDictionary<TKey, TValue> = class(specialize TEnumerable<specialize TPair<TKey, TValue>>)
  public type
    TDictionaryPair = specialize TPair<TKey, TValue>;
    TKeyCollection = specialize TView<TKey>;
    TValueCollection = specialize TView<TValue>;
    TPairEnumerator = specialize TIndexEnumerator<TDictionaryPair>;
  private type
    TSlot = record
      IsFull: Boolean;
      Hash: UInt32;
      Pair: TDictionaryPair;
    end;
  private
    { Open addressing with linear probing. The length is a power of 2. }
    FSlots: array of TSlot;
    FCount: SizeInt;
    { The slot in which ItemAt found its last item, and how many items come up to and with it. }
    FCursor, FPassed: SizeInt;
    FComparer: specialize IEqualityComparer<TKey>;
    FKeys: TKeyCollection;
    FValues: TValueCollection;
    function SlotOf(const Key: TKey; Hash: UInt32): SizeInt;
    function Find(const Key: TKey): SizeInt;
    procedure Resize(Size: SizeInt);
    function Take(Gap: SizeInt): TDictionaryPair;
    function GetItem(const Key: TKey): TValue;
    procedure SetItem(const Key: TKey; const Value: TValue);
    function GetCapacity: SizeInt;
    function KeyAt(Index: SizeInt; out Item: TKey): Boolean;
    function ValueAt(Index: SizeInt; out Item: TValue): Boolean;
  protected
    function GetCount: SizeInt; override;
    function ItemAt(Index: SizeInt; out Item: TDictionaryPair): Boolean; override;
    procedure ReleaseKey(const Key: TKey); virtual;
    procedure ReleaseValue(const Value: TValue); virtual;
  public
    constructor Create(const Comparer: specialize IEqualityComparer<TKey>); overload;
    constructor Create(Capacity: SizeInt = 0); overload;
    destructor Destroy; override;
    function TryAdd(const Key: TKey; const Value: TValue): Boolean;
    procedure Add(const Key: TKey; const Value: TValue); overload;
    procedure Add(const Pair: TDictionaryPair); overload;
    procedure AddOrSetValue(const Key: TKey; const Value: TValue);
    function TryGetValue(const Key: TKey; out Value: TValue): Boolean;
    function ContainsKey(const Key: TKey): Boolean;
    function ContainsValue(const Value: TValue): Boolean;
    function ExtractPair(const Key: TKey): TDictionaryPair;
    procedure Remove(const Key: TKey);
    procedure Clear;
    property Capacity: SizeInt read GetCapacity;
    property Items[const Key: TKey]: TValue read GetItem write SetItem; default;
    property Keys: TKeyCollection read FKeys;
    property Values: TValueCollection read FValues;
  end;

  generic THashMap<TKey, TValue> = class(specialize TDictionary<TKey, TValue>);

  generic TObjectDictionary<TKey, TValue> = class(specialize TDictionary<TKey, TValue>)
  private
    FOwnerships: TDictionaryOwnerships;
  protected
    procedure ReleaseKey(const Key: TKey); override;
    procedure ReleaseValue(const Value: TValue); override;
  public
    constructor Create(Ownerships: TDictionaryOwnerships = []; Capacity: SizeInt = 0);
  end;

  generic THashSet<T> = class(specialize TEnumerable<T>)
  private
    FMembers: specialize TDictionary<T, Boolean>;
  protected
    function GetCount: SizeInt; override;
    function ItemAt(Index: SizeInt; out Item: T): Boolean; override;
  public
    constructor Create; overload;
    constructor Create(const Comparer: specialize IEqualityComparer<T>); overload;
    constructor Create(Source: specialize TEnumerable<T>); overload;
    destructor Destroy; override;
    function Add(const Item: T): Boolean;
    function AddRange(const Values: array of T): Boolean;
    function Contains(const Item: T): Boolean;
    function Remove(const Item: T): Boolean;
    procedure Clear;
    procedure UnionWith(Other: THashSet);
    procedure IntersectWith(Other: THashSet);
    procedure ExceptWith(Other: THashSet);
    procedure SymmetricExceptWith(Other: THashSet);
  end;

implementation

class function TPair.Create(const AKey: TKey; const AValue: TValue): TPair;
begin
  Result.Key := AKey;
  Result.Value := AValue;
end;

class procedure TArrayHelper.SortRange(var Values: array of T; First, Last: SizeInt;
  const Comparer: specialize IComparer<T>);
var
  Left, Right: SizeInt;
  Pivot, Item: T;
begin
  while First < Last do
  begin
    Left := First;
    Right := Last;
    Pivot := Values[(First + Last) div 2];
    while Left <= Right do
    begin
      while Comparer.Compare(Values[Left], Pivot) < 0 do
        Inc(Left);
      while Comparer.Compare(Values[Right], Pivot) > 0 do
        Dec(Right);
      if Left <= Right then
      begin
        Item := Values[Left];
        Values[Left] := Values[Right];
        Values[Right] := Item;
        Inc(Left);
        Dec(Right);
      end;
    end;
    SortRange(Values, First, Right, Comparer);
    First := Left;
  end;
end;

class procedure TArrayHelper.Sort(var Values: array of T);
begin
  Sort(Values, specialize TComparer<T>.Default);
end;

class procedure TArrayHelper.Sort(var Values: array of T; const Comparer: specialize IComparer<T>);
begin
  SortRange(Values, 0, High(Values), Comparer);
end;

class procedure TArrayHelper.Sort(var Values: array of T; const Comparer: specialize IComparer<T>;
  First, Count: SizeInt);
begin
  SortRange(Values, First, First + Count - 1, Comparer);
end;

class function TArrayHelper.BinarySearch(const Values: array of T; const Item: T;
  out Index: SizeInt): Boolean;
begin
  Result := BinarySearch(Values, Item, Index, specialize TComparer<T>.Default);
end;

class function TArrayHelper.BinarySearch(const Values: array of T; const Item: T;
  out Index: SizeInt; const Comparer: specialize IComparer<T>): Boolean;
var
  Last, Middle: SizeInt;
begin
  Index := 0;
  Last := Length(Values);
  while Index < Last do
  begin
    Middle := (Index + Last) div 2;
    if Comparer.Compare(Values[Middle], Item) < 0 then
      Index := Middle + 1
    else
      Last := Middle;
  end;
  Result := (Index < Length(Values)) and (Comparer.Compare(Values[Index], Item) = 0);
  if not Result then
    Index := -1;
end;

function TEnumerable.GetEnumerator: TEnumerator;
begin
  Result := TEnumerator.Create(@ItemAt);
end;

function TEnumerable.ToArray: specialize TArray<T>;
var
  I: SizeInt;
begin
  Result := nil;
  SetLength(Result, Count);
  for I := 0 to Count - 1 do
    ItemAt(I, Result[I]);
end;

procedure TList.CheckIndex(Index, Count: Integer);
begin
  if (Index < 0) or (Index >= Count) then
    raise EArgumentOutOfRangeException.Create('Argument out of range');
end;

function TList.GetCapacity: Integer;
begin
  Result := Length(FItems);
end;

procedure TList.SetCapacity(Value: Integer);
begin
  if Value >= FCount then
    SetLength(FItems, Value);
end;

procedure TList.Open(Index: Integer);
var
  I: Integer;
begin
  CheckIndex(Index, FCount + 1);
  if FCount = Length(FItems) then
    SetLength(FItems, 2 * FCount + 4);
  for I := FCount downto Index + 1 do
    FItems[I] := FItems[I - 1];
  Inc(FCount);
end;

function TList.Take(Index: Integer): T;
var
  I: Integer;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index];
  Dec(FCount);
  for I := Index to FCount - 1 do
    FItems[I] := FItems[I + 1];
  FItems[FCount] := Default(T);
end;

function TList.GetItem(Index: Integer): T;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index];
end;

procedure TList.SetItem(Index: Integer; const Item: T);
var
  Old: T;
begin
  Old := GetItem(Index);
  FItems[Index] := Item;
  if PointerOf(Old) <> PointerOf(Item) then
    Release(Old);
end;

procedure TList.SetCount(Value: Integer);
begin
  while FCount > Value do
    Delete(FCount - 1);
  while FCount < Value do
    Add(Default(T));
end;

function TList.GetCount: SizeInt;
begin
  Result := FCount;
end;

function TList.ItemAt(Index: SizeInt; out Item: T): Boolean;
begin
  Result := Index < FCount;
  if Result then
    Item := FItems[Index];
end;

procedure TList.Release(const Item: T);
begin
end;

destructor TList.Destroy;
begin
  Clear;
  inherited Destroy;
end;

function TList.Add(const Item: T): Integer;
begin
  Result := FCount;
  Insert(FCount, Item);
end;

procedure TList.Insert(Index: Integer; const Item: T);
var
  Kept: T;
begin
  Kept := Item;
  Open(Index);
  FItems[Index] := Kept;
end;

procedure TList.Delete(Index: Integer);
begin
  Release(Take(Index));
end;

procedure TList.Clear;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    Release(FItems[I]);
  FItems := nil;
  FCount := 0;
end;

function TList.IndexOf(const Item: T): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FComparer.Compare(FItems[I], Item) = 0 then
      Exit(I);
  Result := -1;
end;

function TList.Remove(const Item: T): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then
    Delete(Result);
end;

function TList.Extract(const Item: T): T;
begin
  Result := Default(T);
  if IndexOf(Item) >= 0 then
    Result := Take(IndexOf(Item));
end;

procedure TList.Exchange(A, B: Integer);
var
  Item: T;
begin
  CheckIndex(A, FCount);
  CheckIndex(B, FCount);
  Item := FItems[A];
  FItems[A] := FItems[B];
  FItems[B] := Item;
end;

procedure TList.Move(From, Target: Integer);
begin
  CheckIndex(Target, FCount);
  Insert(Target, Take(From));
end;

constructor TList.Create;
begin
  FComparer := specialize TComparer<T>.Default;
end;

constructor TList.Create(const Comparer: specialize IComparer<T>);
begin
  FComparer := Comparer;
end;

constructor TList.Create(Source: specialize TEnumerable<T>);
begin
  FComparer := specialize TComparer<T>.Default;
  AddRange(Source);
end;

procedure TList.AddRange(const Values: array of T);
begin
  InsertRange(FCount, Values);
end;

procedure TList.AddRange(Source: specialize TEnumerable<T>);
begin
  InsertRange(FCount, Source.ToArray);
end;

procedure TList.InsertRange(Index: SizeInt; const Values: array of T);
var
  I: SizeInt;
begin
  for I := 0 to High(Values) do
    Insert(Index + I, Values[I]);
end;

procedure TList.DeleteRange(Index, Number: SizeInt);
var
  I: SizeInt;
begin
  if Number < 0 then
    CheckIndex(Number, FCount);
  for I := 1 to Number do
    Delete(Index);
end;

function TList.ExtractIndex(Index: SizeInt): T;
begin
  Result := Take(Index);
end;

function TList.First: T;
begin
  Result := GetItem(0);
end;

function TList.Last: T;
begin
  Result := GetItem(FCount - 1);
end;

function TList.Contains(const Item: T): Boolean;
begin
  Result := IndexOf(Item) >= 0;
end;

function TList.LastIndexOf(const Item: T): SizeInt;
begin
  Result := FCount - 1;
  while (Result >= 0) and (FComparer.Compare(FItems[Result], Item) <> 0) do
    Dec(Result);
end;

procedure TList.Reverse;
var
  I: Integer;
begin
  for I := 1 to FCount div 2 do
    Exchange(I - 1, FCount - I);
end;

procedure TList.Sort;
begin
  Sort(FComparer);
end;

procedure TList.Sort(const Comparer: specialize IComparer<T>);
begin
  specialize TArrayHelper<T>.Sort(FItems, Comparer, 0, FCount);
end;

function TList.BinarySearch(const Item: T; out Index: SizeInt): Boolean;
begin
  TrimExcess;
  Result := specialize TArrayHelper<T>.BinarySearch(FItems, Item, Index, FComparer);
end;

procedure TList.TrimExcess;
begin
  SetCapacity(FCount);
end;

procedure TObjectList.Release(const Item: T);
begin
  if FOwnsObjects then
    Item.Free;
end;

constructor TObjectList.Create(const Comparer: specialize IComparer<T>; Owns: Boolean);
begin
  inherited Create(Comparer);
  FOwnsObjects := Owns;
end;

constructor TObjectList.Create(Owns: Boolean);
begin
  inherited Create;
  FOwnsObjects := Owns;
end;

function TWaitingItems.GetCount: SizeInt;
begin
  Result := FCount;
end;

function TWaitingItems.ItemAt(Index: SizeInt; out Item: T): Boolean;
begin
  Result := (Index >= 0) and (Index < FCount);
  if Result then
    Item := FItems[(FFirst + Index) mod Length(FItems)];
end;

procedure TWaitingItems.Release(const Item: T);
begin
end;

procedure TWaitingItems.Add(const Item: T);
begin
  if FCount = Length(FItems) then
  begin
    FItems := ToArray;
    FFirst := 0;
    SetLength(FItems, 2 * FCount + 4);
  end;
  FItems[(FFirst + FCount) mod Length(FItems)] := Item;
  Inc(FCount);
end;

destructor TWaitingItems.Destroy;
begin
  Clear;
  inherited Destroy;
end;

function TWaitingItems.Peek: T;
begin
  if not ItemAt(Next, Result) then
    raise EArgumentOutOfRangeException.Create('Argument out of range');
end;

function TWaitingItems.Extract: T;
begin
  Result := Peek;
  FItems[(FFirst + Next) mod Length(FItems)] := Default(T);
  Inc(FFirst, Ord(Next = 0));
  Dec(FCount);
end;

procedure TWaitingItems.Clear;
begin
  while FCount > 0 do
    Release(Extract);
end;

procedure TWaitingItems.TrimExcess;
begin
  FItems := ToArray;
  FFirst := 0;
end;

function TQueue.Next: SizeInt;
begin
  Result := 0;
end;

procedure TQueue.Enqueue(const Item: T);
begin
  Add(Item);
end;

function TQueue.Dequeue: T;
begin
  Result := Extract;
  Release(Result);
end;

procedure TObjectQueue.Release(const Item: T);
begin
  if FOwnsObjects then
    Item.Free;
end;

constructor TObjectQueue.Create(Owns: Boolean);
begin
  inherited Create;
  FOwnsObjects := Owns;
end;

function TStack.Next: SizeInt;
begin
  Result := Count - 1;
end;

procedure TStack.Push(const Item: T);
begin
  Add(Item);
end;

function TStack.Pop: T;
begin
  Result := Extract;
  Release(Result);
end;

procedure TObjectStack.Release(const Item: T);
begin
  if FOwnsObjects then
    Item.Free;
end;

constructor TObjectStack.Create(Owns: Boolean);
begin
  inherited Create;
  FOwnsObjects := Owns;
end;

function TView.GetCount: SizeInt;
begin
  Result := FCounter();
end;

function TView.ItemAt(Index: SizeInt; out Item: T): Boolean;
begin
  Result := FFetch(Index, Item);
end;

constructor TView.Create(Counter: TCounter; Fetch: TFetch);
begin
  FCounter := Counter;
  FFetch := Fetch;
end;

function TDictionary.SlotOf(const Key: TKey; Hash: UInt32): SizeInt;
begin
  Result := Hash and High(FSlots);
  while FSlots[Result].IsFull
    and not ((FSlots[Result].Hash = Hash) and FComparer.Equals(FSlots[Result].Pair.Key, Key)) do
    Result := (Result + 1) and High(FSlots);
end;

function TDictionary.Find(const Key: TKey): SizeInt;
begin
  Result := SlotOf(Key, FComparer.GetHashCode(Key));
end;

procedure TDictionary.Resize(Size: SizeInt);
var
  Old: array of TSlot;
  I: SizeInt;
begin
  Old := FSlots;
  FSlots := nil;
  SetLength(FSlots, Size);
  FPassed := 0;
  for I := 0 to High(Old) do
    if Old[I].IsFull then
      FSlots[SlotOf(Old[I].Pair.Key, Old[I].Hash)] := Old[I];
end;

function TDictionary.Take(Gap: SizeInt): TDictionaryPair;
var
  At: SizeInt;
begin
  Result := FSlots[Gap].Pair;
  At := (Gap + 1) and High(FSlots);
  while FSlots[At].IsFull do
  begin
    { An item moves back unless that would put it before its own slot. }
    if (At - FSlots[At].Hash) and High(FSlots) >= (At - Gap) and High(FSlots) then
    begin
      FSlots[Gap] := FSlots[At];
      Gap := At;
    end;
    At := (At + 1) and High(FSlots);
  end;
  FSlots[Gap] := Default(TSlot);
  Dec(FCount);
  FPassed := 0;
end;

function TDictionary.GetItem(const Key: TKey): TValue;
begin
  if not TryGetValue(Key, Result) then
    raise EListError.Create('Dictionary key does not exist');
end;

procedure TDictionary.SetItem(const Key: TKey; const Value: TValue);
begin
  if not ContainsKey(Key) then
    raise EListError.Create('Item not found');
  AddOrSetValue(Key, Value);
end;

function TDictionary.GetCapacity: SizeInt;
begin
  Result := Length(FSlots);
end;

function TDictionary.KeyAt(Index: SizeInt; out Item: TKey): Boolean;
var
  Pair: TDictionaryPair;
begin
  Result := ItemAt(Index, Pair);
  if Result then
    Item := Pair.Key;
end;

function TDictionary.ValueAt(Index: SizeInt; out Item: TValue): Boolean;
var
  Pair: TDictionaryPair;
begin
  Result := ItemAt(Index, Pair);
  if Result then
    Item := Pair.Value;
end;

function TDictionary.GetCount: SizeInt;
begin
  Result := FCount;
end;

function TDictionary.ItemAt(Index: SizeInt; out Item: TDictionaryPair): Boolean;
begin
  Result := Index < FCount;
  if not Result then
    Exit;
  if (FPassed = 0) or (FPassed > Index + 1) then
  begin
    FCursor := -1;
    FPassed := 0;
  end;
  while FPassed <= Index do
  begin
    Inc(FCursor);
    Inc(FPassed, Ord(FSlots[FCursor].IsFull));
  end;
  Item := FSlots[FCursor].Pair;
end;

procedure TDictionary.ReleaseKey(const Key: TKey);
begin
end;

procedure TDictionary.ReleaseValue(const Value: TValue);
begin
end;

constructor TDictionary.Create(const Comparer: specialize IEqualityComparer<TKey>);
begin
  FComparer := Comparer;
  FKeys := TKeyCollection.Create(@GetCount, @KeyAt);
  FValues := TValueCollection.Create(@GetCount, @ValueAt);
  Resize(8);
end;

constructor TDictionary.Create(Capacity: SizeInt);
begin
  Create(specialize TEqualityComparer<TKey>.Default);
  while Length(FSlots) < Capacity do
    Resize(2 * Length(FSlots));
end;

destructor TDictionary.Destroy;
begin
  Clear;
  FKeys.Free;
  FValues.Free;
  inherited Destroy;
end;

function TDictionary.TryAdd(const Key: TKey; const Value: TValue): Boolean;
var
  Hash: UInt32;
  At: SizeInt;
begin
  Hash := FComparer.GetHashCode(Key);
  Result := not FSlots[SlotOf(Key, Hash)].IsFull;
  if not Result then
    Exit;
  if 4 * FCount >= 3 * Length(FSlots) then
    Resize(2 * Length(FSlots));
  At := SlotOf(Key, Hash);
  FSlots[At].IsFull := True;
  FSlots[At].Hash := Hash;
  FSlots[At].Pair.Key := Key;
  FSlots[At].Pair.Value := Value;
  Inc(FCount);
  FPassed := 0;
end;

procedure TDictionary.Add(const Key: TKey; const Value: TValue);
begin
  if not TryAdd(Key, Value) then
    raise EListError.Create('Duplicates not allowed in dictionary');
end;

procedure TDictionary.Add(const Pair: TDictionaryPair);
begin
  Add(Pair.Key, Pair.Value);
end;

procedure TDictionary.AddOrSetValue(const Key: TKey; const Value: TValue);
var
  At: SizeInt;
  Old: TValue;
begin
  At := Find(Key);
  if not FSlots[At].IsFull then
    Add(Key, Value)
  else
  begin
    Old := FSlots[At].Pair.Value;
    FSlots[At].Pair.Value := Value;
    ReleaseValue(Old);
  end;
end;

function TDictionary.TryGetValue(const Key: TKey; out Value: TValue): Boolean;
var
  At: SizeInt;
begin
  At := Find(Key);
  Result := FSlots[At].IsFull;
  Value := FSlots[At].Pair.Value;
end;

function TDictionary.ContainsKey(const Key: TKey): Boolean;
begin
  Result := FSlots[Find(Key)].IsFull;
end;

function TDictionary.ContainsValue(const Value: TValue): Boolean;
var
  I: SizeInt;
begin
  for I := 0 to High(FSlots) do
    if FSlots[I].IsFull and (KeyOf(FSlots[I].Pair.Value) = KeyOf(Value)) then
      Exit(True);
  Result := False;
end;

function TDictionary.ExtractPair(const Key: TKey): TDictionaryPair;
begin
  Result := Default(TDictionaryPair);
  if ContainsKey(Key) then
    Result := Take(Find(Key));
end;

procedure TDictionary.Remove(const Key: TKey);
var
  Pair: TDictionaryPair;
begin
  if not ContainsKey(Key) then
    Exit;
  Pair := Take(Find(Key));
  ReleaseKey(Pair.Key);
  ReleaseValue(Pair.Value);
end;

procedure TDictionary.Clear;
var
  I: SizeInt;
begin
  for I := 0 to High(FSlots) do
    if FSlots[I].IsFull then
    begin
      ReleaseKey(FSlots[I].Pair.Key);
      ReleaseValue(FSlots[I].Pair.Value);
    end;
  FSlots := nil;
  FCount := 0;
  Resize(8);
end;

procedure TObjectDictionary.ReleaseKey(const Key: TKey);
begin
  if doOwnsKeys in FOwnerships then
    TObject(PointerOf(Key)).Free;
end;

procedure TObjectDictionary.ReleaseValue(const Value: TValue);
begin
  if doOwnsValues in FOwnerships then
    TObject(PointerOf(Value)).Free;
end;

constructor TObjectDictionary.Create(Ownerships: TDictionaryOwnerships; Capacity: SizeInt);
begin
  inherited Create(Capacity);
  FOwnerships := Ownerships;
end;

function THashSet.GetCount: SizeInt;
begin
  Result := FMembers.Count;
end;

function THashSet.ItemAt(Index: SizeInt; out Item: T): Boolean;
begin
  Result := FMembers.KeyAt(Index, Item);
end;

constructor THashSet.Create;
begin
  FMembers := specialize TDictionary<T, Boolean>.Create;
end;

constructor THashSet.Create(const Comparer: specialize IEqualityComparer<T>);
begin
  FMembers := specialize TDictionary<T, Boolean>.Create(Comparer);
end;

constructor THashSet.Create(Source: specialize TEnumerable<T>);
begin
  Create;
  AddRange(Source.ToArray);
end;

destructor THashSet.Destroy;
begin
  FMembers.Free;
  inherited Destroy;
end;

function THashSet.Add(const Item: T): Boolean;
begin
  Result := FMembers.TryAdd(Item, True);
end;

function THashSet.AddRange(const Values: array of T): Boolean;
var
  Item: T;
begin
  Result := True;
  for Item in Values do
    Result := Add(Item) and Result;
end;

function THashSet.Contains(const Item: T): Boolean;
begin
  Result := FMembers.ContainsKey(Item);
end;

function THashSet.Remove(const Item: T): Boolean;
begin
  Result := Contains(Item);
  FMembers.Remove(Item);
end;

procedure THashSet.Clear;
begin
  FMembers.Clear;
end;

procedure THashSet.UnionWith(Other: THashSet);
begin
  AddRange(Other.ToArray);
end;

procedure THashSet.IntersectWith(Other: THashSet);
var
  Item: T;
begin
  for Item in ToArray do
    if not Other.Contains(Item) then
      Remove(Item);
end;

procedure THashSet.ExceptWith(Other: THashSet);
var
  Item: T;
begin
  for Item in Other.ToArray do
    Remove(Item);
end;

procedure THashSet.SymmetricExceptWith(Other: THashSet);
var
  Item: T;
begin
  for Item in Other.ToArray do
    if not Remove(Item) then
      Add(Item);
end;

end.
