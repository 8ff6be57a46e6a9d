{$mode objfpc}
program Checksum;
{ CRC-32 of each line of input. { Comments nest in Free Pascal. } }
const
  Polynomial = $EDB88320;
  LowBit = %1;
  Tab = ^I;
type
  PTable = ^TTable;
  TTable = array [0..&377] of longword;
var
  table: PTable;
  line: string;

procedure Fill;
var
  i, bit: integer;
  crc: longword;
begin
  for i := 0 to 255 do
  begin
    crc := i;
    for bit := 1 to 8 do
      if crc and LowBit <> 0 then crc := (crc shr 1) xor Polynomial else crc := crc shr 1;
    table^[i] := crc;
  end;
end;

function Crc32(const text: string): longword;
var
  i: integer;
begin
  Result := $FFFFFFFF;
  for i := 1 to Length(text) do
    Result := table^[(Result xor Ord(text[i])) and $FF] xor (Result shr 8);
  Result := Result xor $FFFFFFFF; // the standard's final inversion
end;

begin
  New(table);
  Fill;
  while not eof do
  begin
    readln(line);
    writeln(Crc32(line), Tab, line);
  end;
  Dispose(table);
end.
