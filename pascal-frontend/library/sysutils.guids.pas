{ The routines of `SysUtils` that make and write unique identifiers. }
unit SysUtils.Guids;

{$mode objfpc}{$H+}

interface

uses SysUtils;

function CreateGUID(out Guid: TGuid): Integer;
function GUIDToString(const Guid: TGuid): string;
function IsEqualGUID(const A, B: TGuid): Boolean;

implementation

var
  State: Int64;

{ The generator is the minimal standard one. Random is left to the program. }
function NextByte: Byte;
begin
  if State = 0 then
    State := GetTickCount64 mod 2147483646 + 1;
  State := State * 48271 mod 2147483647;
  Result := State shr 11 and 255;
end;

function CreateGUID(out Guid: TGuid): Integer;
var
  I: Integer;
begin
  Guid.D1 := ((NextByte * 256 + NextByte) * 256 + NextByte) * Int64(256) + NextByte;
  Guid.D2 := NextByte * 256 + NextByte;
  Guid.D3 := (NextByte and 15 or $40) * 256 + NextByte;
  for I := 0 to 7 do
    Guid.D4[I] := NextByte;
  Guid.D4[0] := Guid.D4[0] and $3F or $80;
  Result := 0;
end;

function GUIDToString(const Guid: TGuid): string;
var
  I: Integer;
begin
  Result := '{' + IntToHex(Guid.D1, 8) + '-' + IntToHex(Guid.D2, 4) + '-' + IntToHex(Guid.D3, 4);
  for I := 0 to 7 do
    Result := Result + StringOfChar('-', Ord(I in [0, 2])) + IntToHex(Guid.D4[I], 2);
  Result := Result + '}';
end;

function IsEqualGUID(const A, B: TGuid): Boolean;
begin
  Result := GUIDToString(A) = GUIDToString(B);
end;

end.
