unit Course.Parity;

{$mode tp}

interface

function IsEven(n: integer): boolean;

implementation

uses Oddness, Tracing;

function IsEven(n: integer): boolean;
begin
  if n = 0 then IsEven := true else IsEven := IsOdd(n - 1)
end;

begin
  Note('Parity starts')
end.
