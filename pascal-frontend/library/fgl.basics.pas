{ The generic lists and maps of `fgl`. }
unit Fgl.Basics;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

uses SysUtils, System.Enumerators, Types.Basics, Classes.Errors;

type
  generic TFPGList<T> = class
  public type
    TCompareFunc = function(const A, B: T): Integer;
    TFPGListEnumeratorSpec = specialize TIndexEnumerator<T>;
  private
    FItems: array of T;
    FCount: Integer;
    procedure CheckIndex(Index, Count: Integer);
    function GetCapacity: Integer;
    procedure SetCapacity(Value: Integer);
    procedure Open(Index: Integer);
    function Take(Index: Integer): T;
    function GetItem(Index: Integer): T;
    procedure SetItem(Index: Integer; const Item: T);
    procedure SetCount(Value: Integer);
    function ItemAt(Index: SizeInt; out Item: T): Boolean;
  protected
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
    function GetEnumerator: TFPGListEnumeratorSpec;
    property Capacity: Integer read GetCapacity write SetCapacity;
    property Count: Integer read FCount write SetCount;
    property Items[Index: Integer]: T read GetItem write SetItem; default;
    function First: T;
    function Last: T;
    procedure Sort(Compare: TCompareFunc);
  private
    procedure SortRange(First, Last: Integer; Compare: TCompareFunc);
  public
    procedure AddList(Other: TFPGList);
    procedure Assign(Other: TFPGList);
  end;

  generic TFPGObjectList<T> = class(specialize TFPGList<T>)
  private
    FFreeObjects: Boolean;
  protected
    procedure Release(const Item: T); override;
  public
    constructor Create(Owns: Boolean = True);
    property FreeObjects: Boolean read FFreeObjects write FFreeObjects;
  end;

  generic TFPGInterfacedObjectList<T> = class(specialize TFPGList<T>);

  generic TFPGMap<TKey, TData> = class
  public type
    TKeyCompareFunc = function(const A, B: TKey): Integer;
  private type
    TItem = record
      Key: TKey;
      Data: TData;
    end;
  private
    FItems: array of TItem;
    FCount: Integer;
    procedure CheckIndex(Index, Count: Integer);
    function GetCapacity: Integer;
    procedure SetCapacity(Value: Integer);
    procedure Open(Index: Integer);
    function Take(Index: Integer): TItem;
    FSorted: Boolean;
    FDuplicates: TDuplicates;
    FOnKeyCompare: TKeyCompareFunc;
    function Compare(const A, B: TKey): Integer;
    procedure SortRange(First, Last: Integer);
    procedure Exchange(A, B: Integer);
    procedure SetSorted(Value: Boolean);
    function GetKey(Index: Integer): TKey;
    procedure PutKey(Index: Integer; const Value: TKey);
    function GetData(Index: Integer): TData;
    procedure PutData(Index: Integer; const Value: TData);
    function GetKeyData(const Key: TKey): TData;
  protected
    procedure Release(const Item: TData); virtual;
  public
    destructor Destroy; override;
    function Add(const Key: TKey): Integer; overload;
    function Add(const Key: TKey; const Data: TData): Integer; overload;
    procedure AddOrSetData(const Key: TKey; const Data: TData);
    procedure InsertKeyData(Index: Integer; const Key: TKey; const Data: TData);
    function Find(const Key: TKey; out Index: Integer): Boolean;
    function IndexOf(const Key: TKey): Integer;
    function IndexOfData(const Data: TData): Integer;
    function TryGetData(const Key: TKey; out Data: TData): Boolean;
    procedure Delete(Index: Integer);
    function Remove(const Key: TKey): Integer;
    procedure Clear;
    procedure Sort;
    property Capacity: Integer read GetCapacity write SetCapacity;
    property Count: Integer read FCount;
    property Keys[Index: Integer]: TKey read GetKey write PutKey;
    property Data[Index: Integer]: TData read GetData write PutData;
    property KeyData[const Key: TKey]: TData read GetKeyData write AddOrSetData; default;
    property Sorted: Boolean read FSorted write SetSorted;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property OnKeyCompare: TKeyCompareFunc read FOnKeyCompare write FOnKeyCompare;
    property OnCompare: TKeyCompareFunc read FOnKeyCompare write FOnKeyCompare;
  end;

  generic TFPGMapObject<TKey, T> = class(specialize TFPGMap<TKey, T>)
  private
    FFreeObjects: Boolean;
  protected
    procedure Release(const Item: T); override;
  public
    constructor Create(Owns: Boolean = True);
    property FreeObjects: Boolean read FFreeObjects write FFreeObjects;
  end;

implementation

procedure TFPGList.CheckIndex(Index, Count: Integer);
begin
  if (Index < 0) or (Index >= Count) then
    raise EListError.CreateFmt('List index (%d) out of bounds', [Index]);
end;

function TFPGList.GetCapacity: Integer;
begin
  Result := Length(FItems);
end;

procedure TFPGList.SetCapacity(Value: Integer);
begin
  if Value < FCount then
    raise EListError.CreateFmt('List capacity (%d) exceeded.', [Value]);
  SetLength(FItems, Value);
end;

procedure TFPGList.Open(Index: Integer);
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

function TFPGList.Take(Index: Integer): T;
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

function TFPGList.GetItem(Index: Integer): T;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index];
end;

procedure TFPGList.SetItem(Index: Integer; const Item: T);
var
  Old: T;
begin
  Old := GetItem(Index);
  FItems[Index] := Item;
  if not (Old = Item) then
    Release(Old);
end;

procedure TFPGList.SetCount(Value: Integer);
begin
  if Value < 0 then
    raise EListError.CreateFmt('List count (%d) out of bounds.', [Value]);
  while FCount > Value do
    Delete(FCount - 1);
  while FCount < Value do
    Add(Default(T));
end;

function TFPGList.ItemAt(Index: SizeInt; out Item: T): Boolean;
begin
  Result := Index < FCount;
  if Result then
    Item := FItems[Index];
end;

procedure TFPGList.Release(const Item: T);
begin
end;

destructor TFPGList.Destroy;
begin
  Clear;
  inherited Destroy;
end;

function TFPGList.Add(const Item: T): Integer;
begin
  Result := FCount;
  Insert(FCount, Item);
end;

procedure TFPGList.Insert(Index: Integer; const Item: T);
var
  Kept: T;
begin
  Kept := Item;
  Open(Index);
  FItems[Index] := Kept;
end;

procedure TFPGList.Delete(Index: Integer);
begin
  Release(Take(Index));
end;

procedure TFPGList.Clear;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    Release(FItems[I]);
  FItems := nil;
  FCount := 0;
end;

function TFPGList.IndexOf(const Item: T): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FItems[I] = Item then
      Exit(I);
  Result := -1;
end;

function TFPGList.Remove(const Item: T): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then
    Delete(Result);
end;

function TFPGList.Extract(const Item: T): T;
begin
  Result := Default(T);
  if IndexOf(Item) >= 0 then
    Result := Take(IndexOf(Item));
end;

procedure TFPGList.Exchange(A, B: Integer);
var
  Item: T;
begin
  CheckIndex(A, FCount);
  CheckIndex(B, FCount);
  Item := FItems[A];
  FItems[A] := FItems[B];
  FItems[B] := Item;
end;

procedure TFPGList.Move(From, Target: Integer);
begin
  CheckIndex(From, FCount);
  CheckIndex(Target, FCount);
  Insert(Target, Take(From));
end;

function TFPGList.GetEnumerator: TFPGListEnumeratorSpec;
begin
  Result := TFPGListEnumeratorSpec.Create(@ItemAt);
end;

function TFPGList.First: T;
begin
  Result := Default(T);
  if FCount > 0 then
    Result := FItems[0];
end;

function TFPGList.Last: T;
begin
  Result := Default(T);
  if FCount > 0 then
    Result := FItems[FCount - 1];
end;

procedure TFPGList.Sort(Compare: TCompareFunc);
begin
  SortRange(0, FCount - 1, Compare);
end;

procedure TFPGList.SortRange(First, Last: Integer; Compare: TCompareFunc);
var
  Left, Right, Pivot: Integer;
begin
  while First < Last do
  begin
    Left := First;
    Right := Last;
    Pivot := (First + Last) div 2;
    while Left <= Right do
    begin
      while Compare(FItems[Pivot], FItems[Left]) > 0 do
        Inc(Left);
      while Compare(FItems[Pivot], FItems[Right]) < 0 do
        Dec(Right);
      if Left <= Right then
      begin
        Exchange(Left, Right);
        if Pivot = Left then
          Pivot := Right
        else if Pivot = Right then
          Pivot := Left;
        Inc(Left);
        Dec(Right);
      end;
    end;
    SortRange(First, Right, Compare);
    First := Left;
  end;
end;

procedure TFPGList.AddList(Other: TFPGList);
var
  I: Integer;
begin
  for I := 0 to Other.Count - 1 do
    Add(Other[I]);
end;

procedure TFPGList.Assign(Other: TFPGList);
begin
  Clear;
  AddList(Other);
end;

procedure TFPGObjectList.Release(const Item: T);
begin
  if FFreeObjects then
    Item.Free;
end;

constructor TFPGObjectList.Create(Owns: Boolean);
begin
  inherited Create;
  FFreeObjects := Owns;
end;

procedure TFPGMap.CheckIndex(Index, Count: Integer);
begin
  if (Index < 0) or (Index >= Count) then
    raise EListError.CreateFmt('List index (%d) out of bounds', [Index]);
end;

function TFPGMap.GetCapacity: Integer;
begin
  Result := Length(FItems);
end;

procedure TFPGMap.SetCapacity(Value: Integer);
begin
  if Value < FCount then
    raise EListError.CreateFmt('List capacity (%d) exceeded.', [Value]);
  SetLength(FItems, Value);
end;

procedure TFPGMap.Open(Index: Integer);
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

function TFPGMap.Take(Index: Integer): TItem;
var
  I: Integer;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index];
  Dec(FCount);
  for I := Index to FCount - 1 do
    FItems[I] := FItems[I + 1];
  FItems[FCount] := Default(TItem);
end;

function TFPGMap.Compare(const A, B: TKey): Integer;
begin
  if Assigned(FOnKeyCompare) then
    Result := FOnKeyCompare(A, B)
  else
    Result := Ord(KeyOf(A) > KeyOf(B)) - Ord(KeyOf(A) < KeyOf(B));
end;

procedure TFPGMap.SortRange(First, Last: Integer);
var
  Left, Right, Pivot: Integer;
begin
  while First < Last do
  begin
    Left := First;
    Right := Last;
    Pivot := (First + Last) div 2;
    while Left <= Right do
    begin
      while Compare(FItems[Pivot].Key, FItems[Left].Key) > 0 do
        Inc(Left);
      while Compare(FItems[Pivot].Key, FItems[Right].Key) < 0 do
        Dec(Right);
      if Left <= Right then
      begin
        Exchange(Left, Right);
        if Pivot = Left then
          Pivot := Right
        else if Pivot = Right then
          Pivot := Left;
        Inc(Left);
        Dec(Right);
      end;
    end;
    SortRange(First, Right);
    First := Left;
  end;
end;

procedure TFPGMap.Exchange(A, B: Integer);
var
  Item: TItem;
begin
  CheckIndex(A, FCount);
  CheckIndex(B, FCount);
  Item := FItems[A];
  FItems[A] := FItems[B];
  FItems[B] := Item;
end;

procedure TFPGMap.SetSorted(Value: Boolean);
begin
  if Value and not FSorted then
    Sort;
  FSorted := Value;
end;

function TFPGMap.GetKey(Index: Integer): TKey;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index].Key;
end;

procedure TFPGMap.PutKey(Index: Integer; const Value: TKey);
begin
  CheckIndex(Index, FCount);
  FItems[Index].Key := Value;
end;

function TFPGMap.GetData(Index: Integer): TData;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index].Data;
end;

procedure TFPGMap.PutData(Index: Integer; const Value: TData);
begin
  CheckIndex(Index, FCount);
  FItems[Index].Data := Value;
end;

function TFPGMap.GetKeyData(const Key: TKey): TData;
begin
  if not TryGetData(Key, Result) then
    raise EListError.Create('Map key does not exist');
end;

procedure TFPGMap.Release(const Item: TData);
begin
end;

destructor TFPGMap.Destroy;
begin
  Clear;
  inherited Destroy;
end;

function TFPGMap.Add(const Key: TKey): Integer;
begin
  Result := FCount;
  if FSorted and Find(Key, Result) then
    case FDuplicates of
      dupIgnore: Exit;
      dupError: raise EListError.Create('Duplicates not allowed in this list ($00)');
    end;
  InsertKeyData(Result, Key, Default(TData));
end;

function TFPGMap.Add(const Key: TKey; const Data: TData): Integer;
begin
  Result := Add(Key);
  FItems[Result].Data := Data;
end;

procedure TFPGMap.AddOrSetData(const Key: TKey; const Data: TData);
var
  Index: Integer;
begin
  Index := IndexOf(Key);
  if Index < 0 then
    Add(Key, Data)
  else
    FItems[Index].Data := Data;
end;

procedure TFPGMap.InsertKeyData(Index: Integer; const Key: TKey; const Data: TData);
begin
  Open(Index);
  FItems[Index].Key := Key;
  FItems[Index].Data := Data;
end;

function TFPGMap.Find(const Key: TKey; out Index: Integer): Boolean;
var
  Last, Middle: Integer;
begin
  if not FSorted then
    raise EListError.Create('Cannot use find on unsorted list');
  Index := 0;
  Last := FCount;
  while Index < Last do
  begin
    Middle := (Index + Last) div 2;
    if Compare(FItems[Middle].Key, Key) < 0 then
      Index := Middle + 1
    else
      Last := Middle;
  end;
  Result := (Index < FCount) and (Compare(FItems[Index].Key, Key) = 0);
end;

function TFPGMap.IndexOf(const Key: TKey): Integer;
var
  I: Integer;
begin
  if not FSorted then
  begin
    for I := 0 to FCount - 1 do
      if Compare(FItems[I].Key, Key) = 0 then
        Exit(I);
  end
  else if Find(Key, Result) then
    Exit;
  Result := -1;
end;

function TFPGMap.IndexOfData(const Data: TData): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if KeyOf(FItems[I].Data) = KeyOf(Data) then
      Exit(I);
  Result := -1;
end;

function TFPGMap.TryGetData(const Key: TKey; out Data: TData): Boolean;
var
  Index: Integer;
begin
  Index := IndexOf(Key);
  Result := Index >= 0;
  Data := Default(TData);
  if Result then
    Data := FItems[Index].Data;
end;

procedure TFPGMap.Delete(Index: Integer);
begin
  Release(Take(Index).Data);
end;

function TFPGMap.Remove(const Key: TKey): Integer;
begin
  Result := IndexOf(Key);
  if Result >= 0 then
    Delete(Result);
end;

procedure TFPGMap.Clear;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    Release(FItems[I].Data);
  FItems := nil;
  FCount := 0;
end;

procedure TFPGMap.Sort;
begin
  SortRange(0, FCount - 1);
end;

procedure TFPGMapObject.Release(const Item: T);
begin
  if FFreeObjects then
    Item.Free;
end;

constructor TFPGMapObject.Create(Owns: Boolean);
begin
  inherited Create;
  FFreeObjects := Owns;
end;

end.
