unit Oddness;

{$mode delphi}

interface

uses Course.Parity;

function IsOdd(n: integer): boolean;

implementation

uses Tracing;

function IsOdd;
begin
  Result := (n > 0) and IsEven(n - 1)
end;

initialization
  Note('Oddness starts');
finalization
  Note('Oddness ends');
end.
