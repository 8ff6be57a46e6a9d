program Matrices;
const N = 3;
type Matrix = array[1..N, 1..N] of longint;
const
  A: Matrix = ((2, -1, 0), (1, 3, 4), (0, 5, -2));

function Product(const x, y: Matrix): Matrix;
var i, j, k: integer; z: Matrix;
begin
  for i := 1 to N do
    for j := 1 to N do
    begin
      z[i, j] := 0;
      for k := 1 to N do z[i][j] := z[i][j] + x[i, k] * y[k, j]
    end;
  Product := z
end;

procedure ShowTransposed(m: Matrix);
var i, j: integer; t: longint;
begin
  for i := 1 to N do
    for j := i + 1 to N do begin t := m[i, j]; m[i, j] := m[j, i]; m[j, i] := t end;
  for i := 1 to N do
  begin
    for j := 1 to N do write(m[i, j]:7);
    writeln
  end
end;

var b: Matrix;
begin
  b := Product(A, Product(A, A));
  ShowTransposed(b);
  b[1] := A[3];
  ShowTransposed(b)
end.
