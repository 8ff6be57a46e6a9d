{ The directives that bear on objects and on the layout of memory. }
program Directives;
{$mode objfpc}{$H+}{$C+}
uses SysUtils;

type
  {$interfaces corba}
  IGreeter = interface
    ['IGreeter']
    procedure Greet;
  end;
  TGreeter = class(IGreeter)
    procedure Greet;
  end;

  {$scopedenums on}
  TLight = (Red, Green);
  TApple = (Green, Red);
  {$scopedenums off}

  TLoose = record A: byte; B: longint end;
  {$packrecords 2}
  TTight = record A: byte; B: longint end;
  {$packenum 1}{$packset 1}
  TSmall = (One, Two);
  TTiny = record Kind: TSmall; Kinds: set of TSmall; Digits: set of 0..9 end;

  TOpen = array[1..1] of longint;

procedure TGreeter.Greet;
begin
  writeln('hello');
end;

var
  Greeter: TGreeter;
  Face: IGreeter;
  List: ^TOpen;
  Index: integer;
begin
  Greeter := TGreeter.Create;
  Face := Greeter;
  Face.Greet;
  Face := nil;
  (Greeter as IGreeter).Greet;
  Greeter.Free;
  writeln(Ord(TLight.Red), ' ', Ord(TApple.Red), ' ', TLight.Green, ' ', TApple.Green);
  writeln(SizeOf(TLoose), ' ', SizeOf(TTight), ' ', SizeOf(TTiny), ' ', Two);
  GetMem(List, 4 * SizeOf(longint));
  {$R-}
  for Index := 1 to 4 do
    List^[Index] := Index * Index;
  writeln(PLongint(PtrUInt(List) + 3 * SizeOf(longint))^);
  FreeMem(List);
  try
    Assert(Index < 0, 'not negative');
  except
    on E: EAssertionFailed do writeln(E.Message);
  end;
end.
