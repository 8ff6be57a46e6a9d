{ The types, variables and routines that every generated program has. }
{$modeswitch class}{$modeswitch exceptions}{$modeswitch result}
uses sysutils, math;

type
  Colour = (red, green, blue, cyan, black);
  Small = -5..20;
  Brief = string[7];
  Bits = set of 0..63;
  Row = array[-2..5] of longint;
  Grid = array[0..3, 0..3] of smallint;
  List = array of longint;
  Item = record
    count: longint;
    flags: word;
    weight: double;
    tag: Brief;
    note: ansistring;
    parts: array[0..3] of byte;
  end;
  Link = ^Node;
  Node = record
    key: int64;
    content: Item;
    next: Link;
  end;
  Counter = class
    total: longint;
    log: ansistring;
    function Peek(n: longint): longint; virtual;
    procedure Add(n: smallint);
  end;
  Doubler = class(Counter)
    function Peek(n: longint): longint; override;
  end;

const
  Third = 1 / 3;
  Tiny = 1.00000000000000001e-20 * Pi;
  Edges: array[0..23] of int64 = (0, 1, 2, 3, 7, -1, -2, -7, 31, 100, 127, 128, -128, 255, 256, 1000,
    32767, -32768, 65535, 123456789, 2147483647, -2147483648, 4294967295, -98765432101);
  Words: array[0..7] of ansistring = ('', 'a', 'Zebra', ' two words ', 'abcabcabc', '42', '-7', 'MiXed case');

var
  u8: byte; i8: shortint; u16: word; i16: smallint; u32: cardinal; i32: longint; i64: int64; u64: qword;
  n: integer; sm: Small; ok: boolean; ch: char; hue: Colour;
  r32: single; r64: double; r80: extended;
  s7: Brief; s255: shortstring; long: ansistring; str1: string;
  bag: Bits; vec: Row; mat: Grid; dyn, alias1: List; rec: Item; recs: array[0..3] of Item;
  head: Link; obj: Counter; state: cardinal;

function Counter.Peek(n: longint): longint;
begin
  Result := total xor n;
end;

procedure Counter.Add(n: smallint);
begin
  total := total mod 100000 + n;
  log := log + IntToStr(n) + ' ';
end;

function Doubler.Peek(n: longint): longint;
begin
  Result := inherited Peek(n) mod 1000 * 2;
end;

function Chosen(x: byte): string; overload; begin Result := 'byte' end;
function Chosen(x: shortint): string; overload; begin Result := 'shortint' end;
function Chosen(x: word): string; overload; begin Result := 'word' end;
function Chosen(x: smallint): string; overload; begin Result := 'smallint' end;
function Chosen(x: cardinal): string; overload; begin Result := 'cardinal' end;
function Chosen(x: longint): string; overload; begin Result := 'longint' end;
function Chosen(x: int64): string; overload; begin Result := 'int64' end;
function Chosen(x: qword): string; overload; begin Result := 'qword' end;
function Chosen(x: single): string; overload; begin Result := 'single' end;
function Chosen(x: double): string; overload; begin Result := 'double' end;
function Chosen(x: extended): string; overload; begin Result := 'extended' end;
function Chosen(x: char): string; overload; begin Result := 'char' end;
function Chosen(x: shortstring): string; overload; begin Result := 'shortstring' end;
function Chosen(x: ansistring): string; overload; begin Result := 'ansistring' end;

function Usual(x: longint): string; overload; begin Result := 'longint' end;
function Usual(x: int64): string; overload; begin Result := 'int64' end;
function Usual(x: double): string; overload; begin Result := 'double' end;
function Usual(x: string): string; overload; begin Result := 'string' end;

function Draw(count: longint): longint;
begin
  state := (int64(state) * 1103515245 + 12345) mod 2147483648;
  Result := state shr 8 mod count;
end;

function Edge: int64;
begin
  Result := Edges[Draw(24)];
end;

function Sum(const values: array of longint): longint;
var
  i: longint;
begin
  Result := 0;
  for i := 0 to High(values) do
    Result := Result mod 1000 * 3 + values[i] mod 1000;
end;

procedure Fill(var it: Item);
var
  i: longint;
begin
  it.count := longint(Edge); it.flags := word(Edge); it.weight := Draw(1000) / 7;
  it.tag := Words[Draw(8)]; it.note := Words[Draw(8)];
  for i := 0 to 3 do
    it.parts[i] := byte(Edge);
end;

{ Sets every variable, so that no case depends on another. }
procedure Prepare(seed: longint);
var
  i: longint;
begin
  state := seed;
  u8 := byte(Edge); i8 := shortint(Edge); u16 := word(Edge); i16 := smallint(Edge);
  u32 := cardinal(Edge); i32 := longint(Edge); i64 := Edge; u64 := qword(Edge);
  n := integer(Edge); sm := Draw(26) - 5; ok := Odd(Draw(2)); ch := Chr(32 + Draw(95)); hue := Colour(Draw(5));
  r32 := (Draw(2000) - 1000) / 8; r64 := (Draw(2000) - 1000) / 7; r80 := Draw(2000); r80 := r80 / 3;
  s7 := Words[Draw(8)]; s255 := Words[Draw(8)]; long := Words[Draw(8)]; str1 := Words[Draw(8)];
  if Draw(4) = 0 then s255 := s255 + StringOfChar('.', 150);
  bag := [Draw(64)] + [3..5];
  dyn := nil; SetLength(dyn, 4); alias1 := dyn;
  New(head); New(head^.next); head^.next^.next := head;
  head^.key := Edge; head^.next^.key := Edge;
  Fill(rec); Fill(head^.content); Fill(head^.next^.content);
  for i := -2 to 5 do
    vec[i] := longint(Edge);
  for i := 0 to 15 do
    mat[i div 4, i mod 4] := smallint(Edge);
  for i := 0 to 3 do
  begin
    dyn[i] := Draw(100);
    Fill(recs[i]);
  end;
  if ok then obj := Counter.Create else obj := Doubler.Create;
end;

procedure ShowItem(const it: Item);
begin
  with it do
    WriteLn(count, ' ', flags, weight, ' ', tag, '|', note, '|', parts[0]:4, parts[1]:4, parts[2]:4, parts[3]:4);
end;

procedure Show;
var
  i: longint;
begin
  WriteLn(u8, ' ', i8, ' ', u16, ' ', i16, ' ', u32, ' ', i32, ' ', i64, ' ', u64, ' ', n, ' ', sm);
  WriteLn(ok, ' ', Ord(ch), ' ', hue, r32, r64, r80, ' ', s7, '|', s255, '|', long, '|', str1);
  for i in bag do Write(i, ' ');
  for i in vec do Write(i, ' ');
  for i in dyn do Write(i, ' ');
  for i in alias1 do Write(i, ' ');
  for i := 0 to 15 do Write(mat[i div 4][i mod 4], ' ');
  WriteLn(head^.key, ' ', head^.next^.key, ' ', obj.total, ' ', obj.log);
  ShowItem(rec); ShowItem(head^.content); ShowItem(head^.next^.content);
  for i := 0 to 3 do ShowItem(recs[i]);
end;
