{ `pointer`, `PChar`, `GetMem`, casts of variables, and untyped parameters and files. }
program RawMemory;
{$mode objfpc}{$H+}

type
  PItem = ^TItem;
  TItem = record Name: string; Next: pointer end;
  TBytes = array[0..3] of byte;
  THalves = packed record Low, High: word end;
  TNumbers = array[0..9999] of longint;

procedure Exchange(var A, B; Size: integer);
var
  Spare: array[0..63] of byte;
begin
  Move(A, Spare, Size);
  Move(B, A, Size);
  Move(Spare, B, Size);
end;

function Sum(const Data; Size: integer): integer;
var
  Bytes: array[0..255] of byte absolute Data;
  Index: integer;
begin
  Result := 0;
  for Index := 0 to Size - 1 do
    Inc(Result, Bytes[Index]);
end;

procedure Bump(var Number);
begin
  longint(Number) := longint(Number) + 1;
end;

procedure Pointers;
var
  Item: PItem;
  Any: pointer;
  Numbers: ^TNumbers;
  Walk, Start: PLongint;
  Index: integer;
begin
  New(Item);
  Item^.Name := 'kept';
  Any := Item;
  writeln(PItem(Any)^.Name, ' ', Any = Item, ' ', PtrUInt(pointer(PtrUInt(77))));
  Dispose(PItem(Any));
  GetMem(Numbers, 3 * SizeOf(longint));
  FillChar(Numbers^, 3 * SizeOf(longint), 0);
  Numbers^[2] := 5;
  ReallocMem(Numbers, 5 * SizeOf(longint));
  Start := PLongint(Numbers);
  Start[3] := 7;
  (Start + 4)^ := 258;
  Walk := Start + 4;
  for Index := 4 downto 0 do
  begin
    write(Walk^, '@', Walk - Start, ' ');
    Dec(Walk);
  end;
  writeln(PByte(Numbers)[17], ' ', Walk < Start);
  FreeMem(Numbers);
  Item := AllocMem(SizeOf(TItem));
  Item^.Name := 'raw';
  writeln(Item^.Name, ' ', Item^.Next = nil);
  FreeMem(Item);
end;

procedure Characters;
const
  Greeting: PChar = 'hello';
var
  Text: string;
  Walk: PChar;
  Buffer: array[0..7] of char;
begin
  Text := Copy('some text', 1, 9);
  Walk := PChar(Text);
  while Walk^ <> #0 do
  begin
    if Walk^ = ' ' then
      writeln(Walk - PChar(Text), Walk);
    Walk^ := UpCase(Walk^);
    Inc(Walk);
  end;
  writeln(Text, ' ', Greeting[1], ' ', Greeting + 3, ' ', StrLen(Greeting));
  FillChar(Buffer, SizeOf(Buffer), 0);
  Move(Text[6], Buffer, 4);
  Walk := Buffer;
  Move(Greeting^, Text[1], 4);
  Text := Text + '/' + Walk;
  Walk := @Text[3];
  writeln(Text, ' ', string(Walk), ' ', Length(Walk));
end;

procedure Files;
var
  Data: file;
  Numbers: array[1..4] of word = (1, 2, 300, 4);
  Bytes: array[0..15] of byte;
  Text: string;
  Done: integer;
begin
  Assign(Data, 'raw.bin');
  Rewrite(Data, 1);
  Text := 'abc';
  BlockWrite(Data, Numbers, SizeOf(Numbers));
  BlockWrite(Data, Text[1], 3, Done);
  writeln(Done, ' ', FileSize(Data));
  Seek(Data, 4);
  BlockRead(Data, Bytes, SizeOf(Bytes), Done);
  writeln(Done, ' ', Bytes[0], ' ', Bytes[1], ' ', Chr(Bytes[6]), ' ', Eof(Data));
  Close(Data);
  Reset(Data, 2);
  BlockRead(Data, Numbers[3], 2);
  writeln(FileSize(Data), ' ', FilePos(Data), ' ', Numbers[4]);
  Close(Data);
  Erase(Data);
end;

var
  A, B: longint;
  X, Y: double;
  Short: single;
  Letter: char;
  List: array of word;
begin
  A := $01020304;
  B := -1;
  X := 1.5;
  Y := 2.5;
  Exchange(A, B, SizeOf(A));
  Exchange(X, Y, SizeOf(X));
  Bump(B);
  writeln(A, ' ', B, ' ', X:0:1, ' ', Sum(B, 4), ' ', TBytes(B)[3], ' ', THalves(B).Low);
  TBytes(B)[0] := 0;
  Letter := 'a';
  Inc(byte(Letter));
  Short := 1;
  writeln(B, ' ', Letter, ' ', HexStr(PLongint(@Short)^, 8));
  write(pointer(List) = nil, ' ');
  List := [1, 513];
  writeln(Sum(pointer(List)^, 4), ' ', PWord(List)[1]);
  Pointers;
  Characters;
  Files;
end.
