program BinarySearch;
const
  Primes: array[1..12] of integer = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37);

function Find(key: integer; var probes: byte): integer;
var left, right, middle: integer;
begin
  left := Low(Primes); right := High(Primes); probes := 0;
  Find := -1;
  while left <= right do
  begin
    middle := (left + right) div 2;
    Inc(probes);
    if Primes[middle] = key then begin Find := middle; Break end
    else if Primes[middle] < key then left := middle + 1
    else right := middle - 1
  end
end;

var key, at: integer; probes: byte;
begin
  while not SeekEof do
  begin
    read(key);
    at := Find(key, probes);
    writeln(key:3, (at > 0):7, at:4, probes:3)
  end
end.
