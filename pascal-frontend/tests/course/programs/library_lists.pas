program LibraryLists;

{$mode objfpc}{$H+}

uses SysUtils, Classes, Contnrs, fgl;

type
  TPet = class
    Age: integer;
    constructor Create(AnAge: integer);
    destructor Destroy; override;
  end;
  TNumbers = specialize TFPGList<integer>;
  TAges = specialize TFPGMap<string, integer>;
  TPets = specialize TFPGObjectList<TPet>;
  TPoint3 = record
    X, Y: smallint;
    Z: double
  end;

constructor TPet.Create(AnAge: integer);
begin
  Age := AnAge
end;

destructor TPet.Destroy;
begin
  write('bye', Age, ' ');
  inherited
end;

function ByLength(List: TStringList; A, B: integer): integer;
begin
  Result := Length(List[A]) - Length(List[B]);
  if Result = 0 then Result := CompareStr(List[A], List[B])
end;

function ByAge(A, B: pointer): integer;
begin
  Result := TPet(A).Age - TPet(B).Age
end;

function ByLastDigit(const A, B: integer): integer;
begin
  Result := A mod 10 - B mod 10
end;

procedure Show(Lines: TStrings);
var
  Line: string;
begin
  for Line in Lines do write('[', Line, ']');
  writeln(' ', Lines.Count)
end;

procedure StringLists;
var
  Lines, Other: TStringList;
  At: integer;
begin
  Lines := TStringList.Create;
  Other := TStringList.Create;
  Lines.CommaText := 'pear, "big fig",Apple,,"say ""a""" kiwi,yam,';
  Show(Lines);
  writeln(Lines.CommaText, ' ', Lines.IndexOf('APPLE'));
  Lines.CustomSort(@ByLength);
  Show(Lines);
  Lines.Sort;
  Lines.Exchange(0, 3);
  Lines.Move(1, 4);
  Lines.Delete(0);
  Lines.Insert(2, 'new');
  Show(Lines);
  Lines.Delimiter := ';';
  Lines.StrictDelimiter := true;
  Lines.DelimitedText := ';a b;;c';
  Show(Lines);
  Lines.Text := 'x=1'#13#10'y=2'#10#10'z';
  Lines.Values['y'] := '5';
  Lines.Values['w'] := '6';
  writeln(Lines.Names[1], Lines.ValueFromIndex[0], Lines.Values['W'], Lines.IndexOfName('z'), Lines.DelimitedText);
  Lines.SaveToFile('lines.txt');
  Other.LoadFromFile('lines.txt');
  write(Other.Text);
  Other.Clear;
  Other.Sorted := true;
  Other.Duplicates := dupIgnore;
  Other.AddStrings(['b', 'a', 'B', 'c']);
  writeln(Other.Find('bb', At), At, Other.CommaText);
  Other.OwnsObjects := true;
  Other.AddObject('d', TPet.Create(1));
  try
    writeln(Other[9])
  except
    on E: Exception do writeln(E.ClassName, ': ', E.Message)
  end;
  try
    Lines.LoadFromFile('none.txt')
  except
    on E: EFOpenError do writeln(E.Message)
  end;
  Lines.Free;
  Other.Free
end;

procedure Lists;
var
  List: TList;
  Owner: TObjectList;
  Stack: TObjectStack;
  Item: pointer;
  N: integer;
begin
  List := TList.Create;
  Owner := TObjectList.Create;
  Stack := TObjectStack.Create;
  for N in [3, 5, 8] do List.Add(TPet.Create(N * 7 mod 10));
  List.Sort(@ByAge);
  for Item in List do Owner.Add(Stack.Push(TPet(Item)));
  writeln(TPet(List.Last).Age, (Owner[0] as TPet).Age, TPet(Stack.Pop).Age, Stack.Count);
  Owner.Delete(1);
  Owner.Free;
  Stack.Free;
  List.Free
end;

procedure GenericLists;
var
  Numbers: TNumbers;
  Ages: TAges;
  Pets: TPets;
  N: integer;
begin
  Numbers := TNumbers.Create;
  for N := 1 to 15 do Numbers.Add(N * N);
  Numbers.Sort(@ByLastDigit);
  Numbers.Remove(4);
  for N in Numbers do write(N, ' ');
  Ages := TAges.Create;
  Ages['eve'] := 3;
  Ages.Add('bob', 9);
  Ages['eve'] := 4;
  Ages.Sorted := true;
  Ages.Add('dan', 1);
  for N := 0 to Ages.Count - 1 do write(Ages.Keys[N], Ages.Data[N]);
  writeln(Ages.IndexOf('zed'), Ages.TryGetData('bob', N), N);
  Pets := TPets.Create;
  Pets.Add(TPet.Create(2));
  Pets.Add(TPet.Create(4));
  Pets.Free;
  writeln
end;

procedure Streams;
var
  Stream: TStream;
  Text: TStringStream;
  Spot: TPoint3 = (X: 1; Y: -2; Z: 0.5);
  Back: TPoint3;
  Greeting: string;
begin
  Greeting := 'hello';
  Stream := TFileStream.Create('spots.bin', fmCreate);
  Stream.WriteBuffer(Spot, SizeOf(Spot));
  Stream.WriteAnsiString('end');
  Stream.Write(Greeting[1], Length(Greeting));
  Stream.Free;
  Stream := TFileStream.Create('spots.bin', fmOpenRead);
  Stream.ReadBuffer(Back, SizeOf(Back));
  write(Stream.Size, ' ', Back.Y, Back.Z:4:1, Stream.ReadAnsiString, Stream.Position);
  Text := TStringStream.Create('');
  Text.CopyFrom(Stream, 2);
  Text.WriteString('!');
  Stream.Read(Greeting[1], 3);
  writeln(Text.DataString, Greeting);
  Text.Free;
  Stream.Free
end;

procedure Components;
var
  Root, Child: TComponent;
  First, Second: TGuid;
begin
  Root := TComponent.Create(nil);
  Child := TComponent.Create(Root);
  Child.Name := 'Child';
  TComponent.Create(Root).Free;
  writeln(Root.ComponentCount, Root.FindComponent('child') = Child, Child.Owner = Root);
  try
    Root.Assign(Child)
  except
    on E: EConvertError do writeln(E.Message)
  end;
  Root.Free;
  CreateGUID(First);
  CreateGUID(Second);
  writeln(Length(GUIDToString(First)), GUIDToString(First)[15], IsEqualGUID(First, Second))
end;

begin
  Components;
  StringLists;
  Lists;
  GenericLists;
  Streams
end.
