{ The routines of `system` that count, rotate and shift bits. }
unit System.Bits;

{$mode objfpc}{$H+}

interface

function PopCnt(Value: Byte): Byte; overload;
function BsfByte(Value: Byte): Cardinal;
function BsrByte(Value: Byte): Cardinal;
function RolByte(Value: Byte; Count: Byte = 1): Byte;
function RorByte(Value: Byte; Count: Byte = 1): Byte;
function PopCnt(Value: Word): Word; overload;
function BsfWord(Value: Word): Cardinal;
function BsrWord(Value: Word): Cardinal;
function RolWord(Value: Word; Count: Byte = 1): Word;
function RorWord(Value: Word; Count: Byte = 1): Word;
function PopCnt(Value: DWord): DWord; overload;
function BsfDWord(Value: DWord): Cardinal;
function BsrDWord(Value: DWord): Cardinal;
function RolDWord(Value: DWord; Count: Byte = 1): DWord;
function RorDWord(Value: DWord; Count: Byte = 1): DWord;
function PopCnt(Value: QWord): QWord; overload;
function BsfQWord(Value: QWord): Cardinal;
function BsrQWord(Value: QWord): Cardinal;
function RolQWord(Value: QWord; Count: Byte = 1): QWord;
function RorQWord(Value: QWord; Count: Byte = 1): QWord;
function SarInt64(Value: Int64; Count: Byte = 1): Int64;
function SarLongint(Value: Longint; Count: Byte = 1): Longint;

implementation

function CountBits(Value: QWord): Integer;
begin
  Result := 0;
  while Value <> 0 do
  begin
    Inc(Result);
    Value := Value and (Value - 1);
  end;
end;

function HighestBit(Value: QWord): Integer;
begin
  if Value = 0 then
    Exit(255);
  Result := 63;
  while Value shr Result = 0 do
    Dec(Result);
end;

function LowestBit(Value: QWord): Integer;
begin
  if Value = 0 then
    Exit(255);
  Result := HighestBit(Value xor (Value - 1));
end;

function Rotate(Value: QWord; Count, Bits: Integer): QWord;
begin
  Count := Count mod Bits;
  if Count = 0 then
    Exit(Value);
  Result := Value shl (64 - Bits + Count) shr (64 - Bits) or Value shr (Bits - Count);
end;

function PopCnt(Value: Byte): Byte;
begin
  Result := CountBits(Value);
end;

function BsfByte(Value: Byte): Cardinal;
begin
  Result := LowestBit(Value);
end;

function BsrByte(Value: Byte): Cardinal;
begin
  Result := HighestBit(Value);
end;

function RolByte(Value: Byte; Count: Byte): Byte;
begin
  Result := Rotate(Value, Count, 8);
end;

function RorByte(Value: Byte; Count: Byte): Byte;
begin
  Result := Rotate(Value, 8 - Count mod 8, 8);
end;

function PopCnt(Value: Word): Word;
begin
  Result := CountBits(Value);
end;

function BsfWord(Value: Word): Cardinal;
begin
  Result := LowestBit(Value);
end;

function BsrWord(Value: Word): Cardinal;
begin
  Result := HighestBit(Value);
end;

function RolWord(Value: Word; Count: Byte): Word;
begin
  Result := Rotate(Value, Count, 16);
end;

function RorWord(Value: Word; Count: Byte): Word;
begin
  Result := Rotate(Value, 16 - Count mod 16, 16);
end;

function PopCnt(Value: DWord): DWord;
begin
  Result := CountBits(Value);
end;

function BsfDWord(Value: DWord): Cardinal;
begin
  Result := LowestBit(Value);
end;

function BsrDWord(Value: DWord): Cardinal;
begin
  Result := HighestBit(Value);
end;

function RolDWord(Value: DWord; Count: Byte): DWord;
begin
  Result := Rotate(Value, Count, 32);
end;

function RorDWord(Value: DWord; Count: Byte): DWord;
begin
  Result := Rotate(Value, 32 - Count mod 32, 32);
end;

function PopCnt(Value: QWord): QWord;
begin
  Result := CountBits(Value);
end;

function BsfQWord(Value: QWord): Cardinal;
begin
  Result := LowestBit(Value);
end;

function BsrQWord(Value: QWord): Cardinal;
begin
  Result := HighestBit(Value);
end;

function RolQWord(Value: QWord; Count: Byte): QWord;
begin
  Result := Rotate(Value, Count, 64);
end;

function RorQWord(Value: QWord; Count: Byte): QWord;
begin
  Result := Rotate(Value, 64 - Count mod 64, 64);
end;

function SarInt64(Value: Int64; Count: Byte): Int64;
begin
  if Value < 0 then
    Result := not ((not Value) shr (Count and 63))
  else
    Result := Value shr (Count and 63);
end;

function SarLongint(Value: Longint; Count: Byte): Longint;
begin
  Result := SarInt64(Value, Count and 31);
end;

end.
