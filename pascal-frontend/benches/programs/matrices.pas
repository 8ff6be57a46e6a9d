{ Products of matrices of reals, which are dynamic arrays of dynamic arrays. }
{$mode objfpc}
program Matrices;
const Size = 200;
type TMatrix = array of array of real;

function Product(const a, b: TMatrix): TMatrix;
var
  i, j, k: integer;
  sum: real;
begin
  Result := nil;
  SetLength(Result, Size, Size);
  for i := 0 to Size - 1 do
    for j := 0 to Size - 1 do
    begin
      sum := 0;
      for k := 0 to Size - 1 do sum := sum + a[i][k] * b[k][j];
      Result[i][j] := sum
    end
end;

var
  base, power: TMatrix;
  i, j: integer;
  trace: real;
begin
  SetLength(base, Size, Size);
  for i := 0 to Size - 1 do
    for j := 0 to Size - 1 do base[i][j] := ((i * j + i) mod 7 - 2) / 64;
  power := base;
  for i := 1 to 4 do power := Product(power, base);
  trace := 0;
  for i := 0 to Size - 1 do trace := trace + power[i][i];
  writeln(trace:0:4)
end.
