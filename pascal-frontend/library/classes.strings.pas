{ The lists of strings of `Classes`. }
unit Classes.Strings;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

uses SysUtils, System.Basics, System.Enumerators, SysUtils.Strings, Types.Basics, Classes.Errors,
  Classes.Components, Classes.Streams;

type
  TStringList = class;
  TStringListSortCompare = function(List: TStringList; A, B: Integer): Integer;
  TStringsEnumerator = specialize TIndexEnumerator<string>;

  TStrings = class(TPersistent)
  private type
    TItem = record
      Text: string;
      Attached: TObject;
    end;
  private
    FItems: array of TItem;
    FCount: Integer;
    procedure CheckIndex(Index, Count: Integer);
    function GetCapacity: Integer;
    procedure SetCapacity(Value: Integer);
    procedure Open(Index: Integer);
    function Take(Index: Integer): TItem;
    FDelimiter, FQuoteChar, FNameValueSeparator: Char;
    FLineBreak: string;
    FStrictDelimiter, FSkipLastLineBreak, FCaseSensitive, FOwnsObjects: Boolean;
    function Compare(const A, B: string): Integer;
    function ItemAt(Index: SizeInt; out Item: string): Boolean;
    function Get(Index: Integer): string;
    function GetObject(Index: Integer): TObject;
    procedure PutObject(Index: Integer; Attached: TObject);
    function GetName(Index: Integer): string;
    function GetValueAt(Index: Integer): string;
    procedure SetValueAt(Index: Integer; const Value: string);
    function GetValue(const Name: string): string;
    procedure SetValue(const Name, Value: string);
    function GetTrailingLineBreak: Boolean;
    procedure SetTrailingLineBreak(Value: Boolean);
    function GetLineBreakStyle: TTextLineBreakStyle;
    procedure SetLineBreakStyle(Value: TTextLineBreakStyle);
    function GetText: string;
    procedure SetText(const Value: string);
    function Joined(Between, Quote: Char): string;
    procedure AddSplit(const S: string; Between, Quote: Char; IsStrict: Boolean);
    function GetDelimitedText: string;
    procedure SetDelimitedText(const Value: string);
    function GetCommaText: string;
    procedure SetCommaText(const Value: string);
  protected
    procedure Put(Index: Integer; const S: string); virtual;
  public
    constructor Create;
    destructor Destroy; override;
    function Add(const S: string): Integer; virtual; overload;
    function Add(const Pattern: string; const Values: array of const): Integer; overload;
    function AddObject(const S: string; Attached: TObject): Integer;
    function AddPair(const Name, Value: string): TStrings;
    procedure Append(const S: string);
    procedure AddStrings(Other: TStrings; ClearFirst: Boolean = False); overload;
    procedure AddStrings(const Values: array of string; ClearFirst: Boolean = False); overload;
    procedure AddText(const S: string);
    procedure AddCommaText(const S: string);
    procedure AddDelimitedText(const S: string); overload;
    procedure AddDelimitedText(const S: string; Between: Char; IsStrict: Boolean); overload;
    procedure Assign(Source: TPersistent); override;
    procedure BeginUpdate;
    procedure EndUpdate;
    procedure Clear; virtual;
    procedure Delete(Index: Integer); virtual;
    function Equals(Other: TObject): Boolean; override;
    procedure Exchange(A, B: Integer);
    function GetEnumerator: TStringsEnumerator;
    procedure GetNameValue(Index: Integer; out Name, Value: string);
    function IndexOf(const S: string): Integer; virtual;
    function IndexOfName(const Name: string): Integer;
    function IndexOfObject(Attached: TObject): Integer;
    procedure Insert(Index: Integer; const S: string); virtual;
    procedure InsertObject(Index: Integer; const S: string; Attached: TObject);
    procedure Move(From, Target: Integer);
    function Pop: string;
    function Shift: string;
    function ToStringArray: TStringArray;
    procedure LoadFromStream(Source: TStream);
    procedure SaveToStream(Target: TStream);
    procedure LoadFromFile(const Name: string);
    procedure SaveToFile(const Name: string);
    property Capacity: Integer read GetCapacity write SetCapacity;
    property Count: Integer read FCount;
    property Strings[Index: Integer]: string read Get write Put; default;
    property Objects[Index: Integer]: TObject read GetObject write PutObject;
    property Names[Index: Integer]: string read GetName;
    property Values[const Name: string]: string read GetValue write SetValue;
    property ValueFromIndex[Index: Integer]: string read GetValueAt write SetValueAt;
    property TextLineBreakStyle: TTextLineBreakStyle read GetLineBreakStyle write SetLineBreakStyle;
    property Text: string read GetText write SetText;
    property CommaText: string read GetCommaText write SetCommaText;
    property DelimitedText: string read GetDelimitedText write SetDelimitedText;
    property TrailingLineBreak: Boolean read GetTrailingLineBreak write SetTrailingLineBreak;
    property Delimiter: Char read FDelimiter write FDelimiter;
    property QuoteChar: Char read FQuoteChar write FQuoteChar;
    property NameValueSeparator: Char read FNameValueSeparator write FNameValueSeparator;
    property LineBreak: string read FLineBreak write FLineBreak;
    property StrictDelimiter: Boolean read FStrictDelimiter write FStrictDelimiter;
    property SkipLastLineBreak: Boolean read FSkipLastLineBreak write FSkipLastLineBreak;
  end;

  TStringList = class(TStrings)
  private
    FSorted: Boolean;
    FDuplicates: TDuplicates;
    procedure SetSorted(Value: Boolean);
    procedure SetCaseSensitive(Value: Boolean);
    procedure RefuseIfSorted;
    function Order(A, B: Integer; By: TStringListSortCompare): Integer;
    procedure SortRange(First, Last: Integer; By: TStringListSortCompare);
  protected
    procedure Put(Index: Integer; const S: string); override;
  public
    function Add(const S: string): Integer; override; overload;
    procedure Insert(Index: Integer; const S: string); override;
    function Find(const S: string; out Index: Integer): Boolean;
    function IndexOf(const S: string): Integer; override;
    procedure Sort;
    procedure CustomSort(By: TStringListSortCompare);
    property Sorted: Boolean read FSorted write SetSorted;
    property CaseSensitive: Boolean read FCaseSensitive write SetCaseSensitive;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;

implementation

procedure TStrings.CheckIndex(Index, Count: Integer);
begin
  if (Index < 0) or (Index >= Count) then
    raise EStringListError.CreateFmt('List index (%d) out of bounds', [Index]);
end;

function TStrings.GetCapacity: Integer;
begin
  Result := Length(FItems);
end;

procedure TStrings.SetCapacity(Value: Integer);
begin
  if Value >= FCount then
    SetLength(FItems, Value);
end;

procedure TStrings.Open(Index: Integer);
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

function TStrings.Take(Index: Integer): TItem;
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

function TStrings.Compare(const A, B: string): Integer;
begin
  if FCaseSensitive then
    Result := CompareStr(A, B)
  else
    Result := AnsiCompareText(A, B);
end;

function TStrings.ItemAt(Index: SizeInt; out Item: string): Boolean;
begin
  Result := Index < FCount;
  if Result then
    Item := FItems[Index].Text;
end;

function TStrings.Get(Index: Integer): string;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index].Text;
end;

function TStrings.GetObject(Index: Integer): TObject;
begin
  CheckIndex(Index, FCount);
  Result := FItems[Index].Attached;
end;

procedure TStrings.PutObject(Index: Integer; Attached: TObject);
begin
  CheckIndex(Index, FCount);
  FItems[Index].Attached := Attached;
end;

function TStrings.GetName(Index: Integer): string;
begin
  Result := Copy(Get(Index), 1, Pos(FNameValueSeparator, Get(Index)) - 1);
end;

function TStrings.GetValueAt(Index: Integer): string;
begin
  Result := Copy(Get(Index), Pos(FNameValueSeparator, Get(Index)) + 1);
end;

procedure TStrings.SetValueAt(Index: Integer; const Value: string);
begin
  if Value = '' then
    Delete(Index)
  else if Index < 0 then
    Add(FNameValueSeparator + Value)
  else
    Put(Index, GetName(Index) + FNameValueSeparator + Value);
end;

function TStrings.GetValue(const Name: string): string;
begin
  Result := '';
  if IndexOfName(Name) >= 0 then
    Result := GetValueAt(IndexOfName(Name));
end;

procedure TStrings.SetValue(const Name, Value: string);
begin
  if IndexOfName(Name) < 0 then
    AddPair(Name, Value)
  else
    Put(IndexOfName(Name), Name + FNameValueSeparator + Value);
end;

function TStrings.GetTrailingLineBreak: Boolean;
begin
  Result := not FSkipLastLineBreak;
end;

procedure TStrings.SetTrailingLineBreak(Value: Boolean);
begin
  FSkipLastLineBreak := not Value;
end;

function TStrings.GetLineBreakStyle: TTextLineBreakStyle;
begin
  Result := TTextLineBreakStyle(Ord(FLineBreak = #13#10) + 2 * Ord(FLineBreak = #13));
end;

procedure TStrings.SetLineBreakStyle(Value: TTextLineBreakStyle);
const
  Breaks: array[TTextLineBreakStyle] of string = (#10, #13#10, #13);
begin
  FLineBreak := Breaks[Value];
end;

function TStrings.GetText: string;
var
  I: Integer;
begin
  Result := '';
  for I := 0 to FCount - 1 do
    Result := Result + FItems[I].Text + FLineBreak;
  if FSkipLastLineBreak and (FCount > 0) then
    SetLength(Result, Length(Result) - Length(FLineBreak));
end;

procedure TStrings.SetText(const Value: string);
begin
  Clear;
  AddText(Value);
end;

function TStrings.Joined(Between, Quote: Char): string;
var
  I: Integer;
  C: Char;
  Item: string;
begin
  Result := '';
  for I := 0 to FCount - 1 do
  begin
    Item := FItems[I].Text;
    for C in FItems[I].Text do
      if (Quote <> #0) and ((C = Between) or (C = Quote) or (C <= ' ') and not FStrictDelimiter) then
        Item := AnsiQuotedStr(FItems[I].Text, Quote);
    if I > 0 then
      Result := Result + Between;
    Result := Result + Item;
  end;
  if (Result = '') and (FCount = 1) then
    Result := Quote + Quote;
end;

procedure TStrings.AddSplit(const S: string; Between, Quote: Char; IsStrict: Boolean);
var
  At: SizeInt;
  Item: string;
  HasItem: Boolean;

  function IsBlank: Boolean;
  begin
    Result := not IsStrict and (At <= Length(S)) and (S[At] <= ' ');
  end;

  procedure ReadQuoted;
  begin
    repeat
      Inc(At);
      if Copy(S, At, 2) = Quote + Quote then
        Inc(At)
      else if (At > Length(S)) or (S[At] = Quote) then
        Break;
      Item := Item + S[At];
    until False;
    Inc(At);
  end;

begin
  At := 1;
  HasItem := False;
  while At <= Length(S) do
  begin
    if HasItem and (S[At] = Between) then
      Inc(At);
    while IsBlank do
      Inc(At);
    Item := '';
    if (At <= Length(S)) and (S[At] = Quote) and (Quote <> #0) then
      ReadQuoted
    else
      while (At <= Length(S)) and (S[At] <> Between) and not IsBlank do
      begin
        Item := Item + S[At];
        Inc(At);
      end;
    Add(Item);
    HasItem := True;
    while IsBlank do
      Inc(At);
  end;
end;

function TStrings.GetDelimitedText: string;
begin
  Result := Joined(FDelimiter, FQuoteChar);
end;

procedure TStrings.SetDelimitedText(const Value: string);
begin
  Clear;
  AddDelimitedText(Value);
end;

function TStrings.GetCommaText: string;
begin
  Result := Joined(',', '"');
end;

procedure TStrings.SetCommaText(const Value: string);
begin
  Clear;
  AddCommaText(Value);
end;

procedure TStrings.Put(Index: Integer; const S: string);
begin
  CheckIndex(Index, FCount);
  FItems[Index].Text := S;
end;

constructor TStrings.Create;
begin
  FDelimiter := ',';
  FQuoteChar := '"';
  FNameValueSeparator := '=';
  FLineBreak := LineEnding;
end;

destructor TStrings.Destroy;
begin
  Clear;
  inherited Destroy;
end;

function TStrings.Add(const S: string): Integer;
begin
  Result := FCount;
  Insert(FCount, S);
end;

function TStrings.Add(const Pattern: string; const Values: array of const): Integer;
begin
  Result := Add(Format(Pattern, Values));
end;

function TStrings.AddObject(const S: string; Attached: TObject): Integer;
begin
  Result := Add(S);
  PutObject(Result, Attached);
end;

function TStrings.AddPair(const Name, Value: string): TStrings;
begin
  Add(Name + FNameValueSeparator + Value);
  Result := Self;
end;

procedure TStrings.Append(const S: string);
begin
  Add(S);
end;

procedure TStrings.AddStrings(Other: TStrings; ClearFirst: Boolean);
var
  I: Integer;
begin
  if ClearFirst then
    Clear;
  for I := 0 to Other.Count - 1 do
    AddObject(Other[I], Other.Objects[I]);
end;

procedure TStrings.AddStrings(const Values: array of string; ClearFirst: Boolean);
var
  S: string;
begin
  if ClearFirst then
    Clear;
  for S in Values do
    Add(S);
end;

procedure TStrings.AddText(const S: string);
var
  First, Next: SizeInt;
  Lines, Between: string;
begin
  Lines := S;
  Between := FLineBreak;
  if (Between = #10) or (Between = #13#10) or (Between = #13) then
  begin
    Lines := StringReplace(StringReplace(S, #13#10, #10, [rfReplaceAll]), #13, #10, [rfReplaceAll]);
    Between := #10;
  end;
  First := 1;
  while First <= Length(Lines) do
  begin
    Next := Pos(Between, Lines, First);
    if Next = 0 then
      Next := Length(Lines) + 1;
    Add(Copy(Lines, First, Next - First));
    First := Next + Length(Between);
  end;
end;

procedure TStrings.AddCommaText(const S: string);
begin
  AddSplit(S, ',', '"', FStrictDelimiter);
end;

procedure TStrings.AddDelimitedText(const S: string);
begin
  AddSplit(S, FDelimiter, FQuoteChar, FStrictDelimiter);
end;

procedure TStrings.AddDelimitedText(const S: string; Between: Char; IsStrict: Boolean);
begin
  AddSplit(S, Between, FQuoteChar, IsStrict);
end;

procedure TStrings.Assign(Source: TPersistent);
begin
  AddStrings(Source as TStrings, True);
end;

procedure TStrings.BeginUpdate;
begin
end;

procedure TStrings.EndUpdate;
begin
end;

procedure TStrings.Clear;
var
  I: Integer;
begin
  if FOwnsObjects then
    for I := 0 to FCount - 1 do
      FItems[I].Attached.Free;
  FItems := nil;
  FCount := 0;
end;

procedure TStrings.Delete(Index: Integer);
var
  Item: TItem;
begin
  Item := Take(Index);
  if FOwnsObjects then
    Item.Attached.Free;
end;

function TStrings.Equals(Other: TObject): Boolean;
begin
  Result := (Other is TStrings) and (TStrings(Other).Count = FCount)
    and (TStrings(Other).Text = GetText);
end;

procedure TStrings.Exchange(A, B: Integer);
var
  Item: TItem;
begin
  CheckIndex(A, FCount);
  CheckIndex(B, FCount);
  Item := FItems[A];
  FItems[A] := FItems[B];
  FItems[B] := Item;
end;

function TStrings.GetEnumerator: TStringsEnumerator;
begin
  Result := TStringsEnumerator.Create(@ItemAt);
end;

procedure TStrings.GetNameValue(Index: Integer; out Name, Value: string);
begin
  Name := GetName(Index);
  Value := GetValueAt(Index);
end;

function TStrings.IndexOf(const S: string): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if Compare(FItems[I].Text, S) = 0 then
      Exit(I);
  Result := -1;
end;

function TStrings.IndexOfName(const Name: string): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if (Pos(FNameValueSeparator, FItems[I].Text) > 0) and (Compare(GetName(I), Name) = 0) then
      Exit(I);
  Result := -1;
end;

function TStrings.IndexOfObject(Attached: TObject): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FItems[I].Attached = Attached then
      Exit(I);
  Result := -1;
end;

procedure TStrings.Insert(Index: Integer; const S: string);
begin
  Open(Index);
  FItems[Index].Text := S;
  FItems[Index].Attached := nil;
end;

procedure TStrings.InsertObject(Index: Integer; const S: string; Attached: TObject);
begin
  Insert(Index, S);
  PutObject(Index, Attached);
end;

procedure TStrings.Move(From, Target: Integer);
var
  Item: TItem;
begin
  CheckIndex(From, FCount);
  CheckIndex(Target, FCount);
  Item := Take(From);
  Open(Target);
  FItems[Target] := Item;
end;

function TStrings.Pop: string;
begin
  Result := '';
  if FCount > 0 then
    Result := Take(FCount - 1).Text;
end;

function TStrings.Shift: string;
begin
  Result := '';
  if FCount > 0 then
    Result := Take(0).Text;
end;

function TStrings.ToStringArray: TStringArray;
var
  I: Integer;
begin
  Result := nil;
  SetLength(Result, FCount);
  for I := 0 to FCount - 1 do
    Result[I] := FItems[I].Text;
end;

procedure TStrings.LoadFromStream(Source: TStream);
var
  Bytes: string;
begin
  Bytes := Source.ReadString(Source.Size);
  if Copy(Bytes, 1, 3) = #$EF#$BB#$BF then
    System.Delete(Bytes, 1, 3);
  SetText(Bytes);
end;

procedure TStrings.SaveToStream(Target: TStream);
begin
  Target.WriteString(GetText);
end;

procedure TStrings.LoadFromFile(const Name: string);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(Name, 0);
  try
    LoadFromStream(Stream);
  finally
    Stream.Free;
  end;
end;

procedure TStrings.SaveToFile(const Name: string);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(Name, fmCreate);
  try
    SaveToStream(Stream);
  finally
    Stream.Free;
  end;
end;

procedure TStringList.SetSorted(Value: Boolean);
begin
  if Value and not FSorted then
    Sort;
  FSorted := Value;
end;

procedure TStringList.SetCaseSensitive(Value: Boolean);
begin
  FCaseSensitive := Value;
  if FSorted then
    Sort;
end;

procedure TStringList.RefuseIfSorted;
begin
  if FSorted then
    raise EStringListError.Create('Operation not allowed on sorted list');
end;

function TStringList.Order(A, B: Integer; By: TStringListSortCompare): Integer;
begin
  if Assigned(By) then
    Result := By(Self, A, B)
  else
    Result := Compare(FItems[A].Text, FItems[B].Text);
end;

procedure TStringList.SortRange(First, Last: Integer; By: TStringListSortCompare);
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
      while Order(Pivot, Left, By) > 0 do
        Inc(Left);
      while Order(Pivot, Right, By) < 0 do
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
    SortRange(First, Right, By);
    First := Left;
  end;
end;

procedure TStringList.Put(Index: Integer; const S: string);
begin
  RefuseIfSorted;
  inherited Put(Index, S);
end;

function TStringList.Add(const S: string): Integer;
begin
  Result := FCount;
  if FSorted and Find(S, Result) then
    case FDuplicates of
      dupIgnore: Exit;
      dupError: raise EStringListError.Create('String list does not allow duplicates');
    end;
  inherited Insert(Result, S);
end;

procedure TStringList.Insert(Index: Integer; const S: string);
begin
  RefuseIfSorted;
  inherited Insert(Index, S);
end;

function TStringList.Find(const S: string; out Index: Integer): Boolean;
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
    if Compare(FItems[Middle].Text, S) < 0 then
      Index := Middle + 1
    else
      Last := Middle;
  end;
  Result := (Index < FCount) and (Compare(FItems[Index].Text, S) = 0);
end;

function TStringList.IndexOf(const S: string): Integer;
begin
  if not FSorted then
    Result := inherited IndexOf(S)
  else if not Find(S, Result) then
    Result := -1;
end;

procedure TStringList.Sort;
begin
  SortRange(0, FCount - 1, nil);
end;

procedure TStringList.CustomSort(By: TStringListSortCompare);
begin
  if not FSorted then
    SortRange(0, FCount - 1, By);
end;

end.
