{ Quicksort, with a nested routine and `var` parameters, and insertion sort on an open array. }
program Sorting;
type TNumbers = array of longint;

procedure Fill(var numbers: TNumbers; count: longint);
var
  i: longint;
  seed: int64;
begin
  SetLength(numbers, count);
  seed := 1;
  for i := 0 to count - 1 do
  begin
    seed := seed * 48271 mod 2147483647;
    numbers[i] := seed mod 1000000
  end
end;

procedure Exchange(var a, b: longint);
var kept: longint;
begin
  kept := a; a := b; b := kept
end;

procedure QuickSort(var numbers: TNumbers);

  procedure Sort(first, last: longint);
  var i, j, pivot: longint;
  begin
    i := first; j := last;
    pivot := numbers[(first + last) div 2];
    while i <= j do
    begin
      while numbers[i] < pivot do Inc(i);
      while numbers[j] > pivot do Dec(j);
      if i <= j then
      begin
        Exchange(numbers[i], numbers[j]);
        Inc(i); Dec(j)
      end
    end;
    if first < j then Sort(first, j);
    if i < last then Sort(i, last)
  end;

begin
  Sort(0, High(numbers))
end;

procedure InsertionSort(var numbers: array of longint);
var i, j, next: longint;
begin
  for i := 1 to High(numbers) do
  begin
    next := numbers[i];
    j := i;
    while (j > 0) and (numbers[j - 1] > next) do
    begin
      numbers[j] := numbers[j - 1];
      Dec(j)
    end;
    numbers[j] := next
  end
end;

function Checksum(const numbers: TNumbers): int64;
var
  i: longint;
  sum: int64;
begin
  sum := 0;
  for i := 0 to High(numbers) do sum := (sum * 31 + numbers[i]) mod 1000000007;
  Checksum := sum
end;

var numbers: TNumbers;
begin
  Fill(numbers, 500000);
  QuickSort(numbers);
  writeln(Checksum(numbers));
  Fill(numbers, 6000);
  InsertionSort(numbers);
  writeln(Checksum(numbers))
end.
