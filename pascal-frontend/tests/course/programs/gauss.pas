program Gauss;
var
  m: array of array of real;
  row: array of real;
  n, i, j, k, best: integer;
  factor: real;
begin
  readln(n);
  SetLength(m, n, n + 1);
  for i := 0 to n - 1 do
    for j := 0 to n do read(m[i, j]);
  for k := 0 to n - 1 do
  begin
    best := k;
    for i := k + 1 to n - 1 do
      if Abs(m[i][k]) > Abs(m[best][k]) then best := i;
    row := m[k]; m[k] := m[best]; m[best] := row;
    if Abs(m[k, k]) < 1e-12 then begin writeln('singular'); Halt end;
    for i := 0 to n - 1 do
      if i <> k then
      begin
        factor := m[i, k] / m[k, k];
        for j := k to n do m[i, j] := m[i, j] - factor * m[k, j]
      end
  end;
  for i := 0 to High(m) do writeln('x', i + 1, ' =', m[i, n] / m[i, i]:10:5, m[i, n] / m[i, i])
end.
