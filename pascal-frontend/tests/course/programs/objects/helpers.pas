{ Helpers for plain records, classes and interfaces, and dynamic arrays that are joined. }
program Helpers;
{$mode objfpc}{$H+}{$modeswitch advancedrecords}{$modeswitch typehelpers}{$modeswitch arrayoperators}

type
  TNumbers = array of integer;

  TPair = record Left, Right: integer end;
  TPairHelper = record helper for TPair
    constructor Create(Both: integer);
    function GetItem(Index: integer): integer;
    property Items[Index: integer]: integer read GetItem; default;
  end;

  ICounter = interface
    function Count: integer;
  end;
  TOne = class(TInterfacedObject, ICounter)
    function Count: integer; virtual;
  end;
  TTwo = class(TOne)
    function Count: integer; override;
  end;
  TOneHelper = class helper for TOne
    function Count: integer;
  end;
  TCounterHelper = type helper for ICounter
    function Count: integer;
  end;

constructor TPairHelper.Create(Both: integer);
begin
  Left := Both;
  Right := -Both;
end;

function TPairHelper.GetItem(Index: integer): integer;
begin
  if Index = 0 then Result := Left else Result := Right;
end;

function TOne.Count: integer;
begin
  Result := 1;
end;

function TTwo.Count: integer;
begin
  Result := 2;
end;

function TOneHelper.Count: integer;
begin
  Result := 10 * inherited Count;
end;

function TCounterHelper.Count: integer;
begin
  Result := 100 * inherited Count;
end;

const
  Fixed: array[0..2] of integer = (1, 2, 3);
var
  Pair: TPair;
  One: TOne;
  Counter: ICounter;
  Numbers, More: TNumbers;
  Number: integer;
begin
  Pair := TPair.Create(4);
  One := TTwo.Create;
  Counter := One;
  writeln(Pair[1], ' ', One.Count, ' ', Counter.Count);
  Numbers := Fixed;
  More := Numbers + [4];
  More := Concat(More, Numbers, [5]);
  More[0] := 0;
  for Number in More + Numbers do
    write(Number, ' ');
  writeln;
end.
