{ The lists of pointers of `Classes`. }
unit Classes.Lists;

{$mode objfpc}{$H+}

interface

uses System.Enumerators, Classes.Errors;

type
  TListSortCompare = function(A, B: Pointer): Integer;
  TListEnumerator = specialize TIndexEnumerator<Pointer>;

  TList = class
  private
    FItems: array of Pointer;
    FCount: Integer;
    procedure CheckIndex(Index, Count: Integer);
    function GetCapacity: Integer;
    procedure SetCapacity(Value: Integer);
    procedure Open(Index: Integer);
    function Take(Index: Integer): Pointer;
    function GetItem(Index: Integer): Pointer;
    procedure SetItem(Index: Integer; const Item: Pointer);
    procedure SetCount(Value: Integer);
    function ItemAt(Index: SizeInt; out Item: Pointer): Boolean;
  protected
    procedure Release(const Item: Pointer); virtual;
  public
    destructor Destroy; override;
    function Add(const Item: Pointer): Integer;
    procedure Insert(Index: Integer; const Item: Pointer);
    procedure Delete(Index: Integer);
    procedure Clear; virtual;
    function IndexOf(const Item: Pointer): Integer;
    function Remove(const Item: Pointer): Integer;
    function Extract(const Item: Pointer): Pointer;
    procedure Exchange(A, B: Integer);
    procedure Move(From, Target: Integer);
    function GetEnumerator: TListEnumerator;
    property Capacity: Integer read GetCapacity write SetCapacity;
    property Count: Integer read FCount write SetCount;
    property Items[Index: Integer]: Pointer read GetItem write SetItem; default;
    function First: Pointer;
    function Last: Pointer;
    procedure Sort(Compare: TListSortCompare);
  private
    procedure SortRange(First, Last: Integer; Compare: TListSortCompare);
  public
    procedure AddList(Other: TList);
    procedure Assign(Other: TList);
    procedure Pack;
  end;

  TFPList = class(TList);

implementation

procedure TList.CheckIndex(Index, Count: Integer);
begin
  if (Index < 0) or (Index >= Count) then
    raise EListError.CreateFmt('List index (%d) out of bounds', [Index]);
end;

function TList.GetCapacity: Integer;
begin
  Result := Length(FItems);
end;

procedure TList.SetCapacity(Value: Integer);
begin
  if Value < FCount then
    raise EListError.CreateFmt('List capacity (%d) exceeded.', [Value]);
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

function TList.Take(Index: Integer): Pointer;
var
  I: Integer;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index];
  Dec(FCount);
  for I := Index to FCount - 1 do
    FItems[I] := FItems[I + 1];
  FItems[FCount] := Default(Pointer);
end;

function TList.GetItem(Index: Integer): Pointer;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index];
end;

procedure TList.SetItem(Index: Integer; const Item: Pointer);
var
  Old: Pointer;
begin
  Old := GetItem(Index);
  FItems[Index] := Item;
  if not (Old = Item) then
    Release(Old);
end;

procedure TList.SetCount(Value: Integer);
begin
  while FCount > Value do
    Delete(FCount - 1);
  while FCount < Value do
    Add(Default(Pointer));
end;

function TList.ItemAt(Index: SizeInt; out Item: Pointer): Boolean;
begin
  Result := Index < FCount;
  if Result then
    Item := FItems[Index];
end;

procedure TList.Release(const Item: Pointer);
begin
end;

destructor TList.Destroy;
begin
  Clear;
  inherited Destroy;
end;

function TList.Add(const Item: Pointer): Integer;
begin
  Result := FCount;
  Insert(FCount, Item);
end;

procedure TList.Insert(Index: Integer; const Item: Pointer);
var
  Kept: Pointer;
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
  for I := FCount - 1 downto 0 do
    Release(FItems[I]);
  FItems := nil;
  FCount := 0;
end;

function TList.IndexOf(const Item: Pointer): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FItems[I] = Item then
      Exit(I);
  Result := -1;
end;

function TList.Remove(const Item: Pointer): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then
    Delete(Result);
end;

function TList.Extract(const Item: Pointer): Pointer;
begin
  Result := Default(Pointer);
  if IndexOf(Item) >= 0 then
    Result := Take(IndexOf(Item));
end;

procedure TList.Exchange(A, B: Integer);
var
  Item: Pointer;
begin
  CheckIndex(A, FCount);
  CheckIndex(B, FCount);
  Item := FItems[A];
  FItems[A] := FItems[B];
  FItems[B] := Item;
end;

procedure TList.Move(From, Target: Integer);
begin
  CheckIndex(From, FCount);
  CheckIndex(Target, FCount);
  Insert(Target, Take(From));
end;

function TList.GetEnumerator: TListEnumerator;
begin
  Result := TListEnumerator.Create(@ItemAt);
end;

function TList.First: Pointer;
begin
  Result := Default(Pointer);
  if FCount > 0 then
    Result := FItems[0];
end;

function TList.Last: Pointer;
begin
  Result := Default(Pointer);
  if FCount > 0 then
    Result := FItems[FCount - 1];
end;

procedure TList.Sort(Compare: TListSortCompare);
begin
  SortRange(0, FCount - 1, Compare);
end;

procedure TList.SortRange(First, Last: Integer; Compare: TListSortCompare);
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

procedure TList.AddList(Other: TList);
var
  I: Integer;
begin
  for I := 0 to Other.Count - 1 do
    Add(Other[I]);
end;

procedure TList.Assign(Other: TList);
begin
  Clear;
  AddList(Other);
end;

procedure TList.Pack;
begin
  while Remove(nil) >= 0 do;
end;

end.
