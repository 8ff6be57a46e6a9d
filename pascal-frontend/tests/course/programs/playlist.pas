{$mode objfpc}{$H+}
program Playlist;
{ Keeps songs in a dynamic array, and prints them with the helpers of the usual units. }
uses SysUtils, StrUtils, Math;

type
  TSong = record
    Title: string;
    Minutes: Double;
  end;
  TSongs = array of TSong;
  TNumbers = array of Integer;

function Song(const Title, Minutes: string): TSong;
begin
  Result.Title := Title;
  if not TryStrToFloat(Minutes, Result.Minutes) then
    Result.Minutes := StrToFloatDef(Minutes, 3);
end;

procedure Show(const Songs: TSongs);
var
  S: TSong;
begin
  WriteLn(DupeString('=-', 12));
  for S in Songs do
    WriteLn(PadRight(S.Title, 10), PadLeft(FloatToStrF(S.Minutes, ffFixed, 8, 1), 7), Space(2),
      BoolToStr(S.Minutes > 4, 'long', 'short'));
end;

procedure List(const Numbers: TNumbers);
var
  N: Integer;
begin
  for N in Numbers do Write(N, ' ');
  WriteLn('(', Length(Numbers), ')');
end;

var
  Songs, Saved: TSongs;
  Order: TNumbers;
  Title: string;
  I: Integer;
  W: Word;
  Small: SmallInt;
begin
  Insert(Song('Morning', '3.25'), Songs, 0);
  Insert(Song('Night', ' 6.5 '), Songs, 99);
  Insert(Song('Noon', 'unknown'), Songs, 1);
  Saved := Songs;
  Delete(Songs, 0, 1);
  Show(Songs);
  Insert(Saved, Songs, 1);
  Show(Songs);
  Show(Saved);

  Insert([1, 2, 3], Order, -4);
  Insert(Order, Order, 2);
  List(Order);
  for I := -1 to 7 do
  begin
    Order := [1, 2, 3, 4, 5];
    Delete(Order, I, 3);
    Delete(Order, 1, -1);
    List(Order);
  end;
  Delete(Order, 0, MaxInt);
  List(Order);

  Title := 'la la land';
  for I := -1 to 12 do Write(Pos('la', Title, I), PosEx('a', Title, Max(I, 1)), ' ');
  WriteLn(ReverseString(Title), '|', MidStr(Title, 4, 4), '|', AnsiPos('n', Title));

  W := $1234;
  Small := 200;
  I := -70000;
  WriteLn(Swap(W), ' ', Swap(Small), ' ', Swap(I));
  WriteLn(BinStr(W, 16), ' ', OctStr(W, 3), ' ', HexStr(W, 6), ' ', HexStr(I, 8));
  WriteLn(FloatToStrF(-12345.678, ffNumber, 10, 2), ' ', FloatToStrF(12345.678, ffExponent, 4, 2),
    ' ', FloatToStrF(12345.678, ffGeneral, 6, 0));
  for I := -2 to 2 do
    WriteLn(RoundTo(1234.5678, I):10:3, Sinh(I):9:5, Cosh(I):9:5, Tanh(I):9:5, Cot(I + 0.5):9:5);
end.
