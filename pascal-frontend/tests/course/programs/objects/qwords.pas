{ The upper half of `qword`. }
program Qwords;
{$mode objfpc}{$H+}
uses SysUtils;

const
  Top = High(qword);
  Half = Top div 2 + 1;
  Mask: qword = qword($FFFFFFFF00000000);
var
  Grains, Total, State: qword;
  Square, Code: integer;
  Text: string;
begin
  Grains := 1;
  Total := 1;
  for Square := 2 to 64 do
  begin
    Grains := Grains * 2;
    Inc(Total, Grains);
  end;
  writeln(Grains, ' ', Total:22, ' ', Total = Top, ' ', Grains = Half, ' ', Grains > 5, ' ', Odd(Total));
  writeln(Total div 10, ' ', Total mod 10, ' ', Total - Grains, ' ', Total shr 60, ' ', not Grains);
  writeln(Total and Mask, ' ', int64(Total), ' ', qword(1) shl 63, ' ', byte(Total), ' ', Total / 4:0:0);
  State := 88172645463325252;
  for Square := 1 to 3 do
  begin
    State := State xor (State shl 13);
    State := State xor (State shr 7);
    State := State xor (State shl 17);
    writeln(State);
  end;
  Str(Total, Text);
  Val('18446744073709551614', State, Code);
  writeln(Text, ' ', IntToStr(State), ' ', Code, ' ', IntToHex(Grains, 16), ' ', Format('%u', [Total]));
  readln(State);
  writeln(State - 1, ' ', State >= 18000000000000000000);
end.
