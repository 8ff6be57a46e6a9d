{$mode objfpc}
type TNumbers = array of integer;

procedure QuickSort(var a: array of integer; lo, hi: integer);
var i, j, pivot, t: integer;
begin
  if lo >= hi then Exit;
  i := lo; j := hi; pivot := a[(lo + hi) shr 1];
  repeat
    while a[i] < pivot do Inc(i);
    while a[j] > pivot do Dec(j);
    if i <= j then
    begin
      t := a[i]; a[i] := a[j]; a[j] := t;
      Inc(i); Dec(j)
    end
  until i > j;
  QuickSort(a, lo, j);
  QuickSort(a, i, hi)
end;

procedure Show(const title: string; const a: array of integer);
var x: integer;
begin
  write(title, ' (', Length(a), '):');
  for x in a do write(' ', x);
  writeln
end;

var
  data, original: TNumbers;
  i: integer;
begin
  RandSeed := 2024;
  SetLength(data, 15);
  for i := Low(data) to High(data) do data[i] := Random(200) - 50;
  original := Copy(data, 0, Length(data));
  QuickSort(data, 0, High(data));
  Show('before', original);
  Show('after', data);
  Show('literal', [3, 1, 2])
end.
