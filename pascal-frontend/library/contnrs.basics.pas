{ The lists, stacks and queues of objects of `Contnrs`. }
unit Contnrs.Basics;

{$mode objfpc}{$H+}

interface

uses Classes.Lists;

type
  TObjectList = class(TList)
  private
    FOwnsObjects: Boolean;
    function GetObject(Index: Integer): TObject;
    procedure SetObject(Index: Integer; Item: TObject);
  protected
    procedure Release(const Item: Pointer); override;
  public
    constructor Create(Owns: Boolean = True);
    function Add(Item: TObject): Integer;
    function Remove(Item: TObject): Integer;
    function IndexOf(Item: TObject): Integer;
    function Extract(Item: TObject): TObject;
    procedure Insert(Index: Integer; Item: TObject);
    function First: TObject;
    function Last: TObject;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
    property Items[Index: Integer]: TObject read GetObject write SetObject; default;
  end;

  TFPObjectList = class(TObjectList);

  TOrderedList = class
  private
    FList: TList;
  protected
    function Next: Integer; virtual; abstract;
  public
    constructor Create;
    destructor Destroy; override;
    function Count: Integer;
    function AtLeast(Least: Integer): Boolean;
    function Push(Item: Pointer): Pointer;
    function Peek: Pointer;
    function Pop: Pointer;
  end;

  TStack = class(TOrderedList)
  protected
    function Next: Integer; override;
  end;

  TObjectStack = class(TStack)
  public
    function Push(Item: TObject): TObject;
    function Peek: TObject;
    function Pop: TObject;
  end;

  TQueue = class(TOrderedList)
  protected
    function Next: Integer; override;
  end;

  TObjectQueue = class(TQueue)
  public
    function Push(Item: TObject): TObject;
    function Peek: TObject;
    function Pop: TObject;
  end;

implementation

function TObjectList.GetObject(Index: Integer): TObject;
begin
  Result := TObject(TList(Self)[Index]);
end;

procedure TObjectList.SetObject(Index: Integer; Item: TObject);
begin
  TList(Self)[Index] := Pointer(Item);
end;

procedure TObjectList.Release(const Item: Pointer);
begin
  if FOwnsObjects then
    TObject(Item).Free;
end;

constructor TObjectList.Create(Owns: Boolean);
begin
  FOwnsObjects := Owns;
end;

function TObjectList.Add(Item: TObject): Integer;
begin
  Result := inherited Add(Pointer(Item));
end;

function TObjectList.Remove(Item: TObject): Integer;
begin
  Result := inherited Remove(Pointer(Item));
end;

function TObjectList.IndexOf(Item: TObject): Integer;
begin
  Result := inherited IndexOf(Pointer(Item));
end;

function TObjectList.Extract(Item: TObject): TObject;
begin
  Result := TObject(inherited Extract(Pointer(Item)));
end;

procedure TObjectList.Insert(Index: Integer; Item: TObject);
begin
  inherited Insert(Index, Pointer(Item));
end;

function TObjectList.First: TObject;
begin
  Result := TObject(inherited First);
end;

function TObjectList.Last: TObject;
begin
  Result := TObject(inherited Last);
end;

constructor TOrderedList.Create;
begin
  FList := TList.Create;
end;

destructor TOrderedList.Destroy;
begin
  FList.Free;
  inherited Destroy;
end;

function TOrderedList.Count: Integer;
begin
  Result := FList.Count;
end;

function TOrderedList.AtLeast(Least: Integer): Boolean;
begin
  Result := Count >= Least;
end;

function TOrderedList.Push(Item: Pointer): Pointer;
begin
  FList.Add(Item);
  Result := Item;
end;

function TOrderedList.Peek: Pointer;
begin
  Result := nil;
  if Count > 0 then
    Result := FList[Next];
end;

function TOrderedList.Pop: Pointer;
begin
  Result := Peek;
  if Count > 0 then
    FList.Delete(Next);
end;

function TStack.Next: Integer;
begin
  Result := Count - 1;
end;

function TObjectStack.Push(Item: TObject): TObject;
begin
  Result := TObject(inherited Push(Pointer(Item)));
end;

function TObjectStack.Peek: TObject;
begin
  Result := TObject(inherited Peek);
end;

function TObjectStack.Pop: TObject;
begin
  Result := TObject(inherited Pop);
end;

function TQueue.Next: Integer;
begin
  Result := 0;
end;

function TObjectQueue.Push(Item: TObject): TObject;
begin
  Result := TObject(inherited Push(Pointer(Item)));
end;

function TObjectQueue.Peek: TObject;
begin
  Result := TObject(inherited Peek);
end;

function TObjectQueue.Pop: TObject;
begin
  Result := TObject(inherited Pop);
end;

end.
