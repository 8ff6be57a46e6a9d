{ Numbers to text and back, at the edges. }
program NumberTexts;
uses SysUtils;

var
  Fraction: double;
  Small: word;
  Code: integer;
  Data: text;
begin
  Fraction := 1.005;
  writeln(StrToInt64('5000000000'), ' ', FloatToStrF(Fraction, ffFixed, 15, 2));
  writeln(Format('%u', [-1]), ' ', FormatFloat('0.00e+00', 1234.5));
  writeln(HexStr(-1, 10), ' ', Hi(100), ' ', Lo(100), ' ', Hi(200));
  Val('-5', Small, Code);
  writeln(Small, ' ', Code);
  {$I-}
  Assign(Data, 'absent.txt');
  Reset(Data);
  Assign(Data, 'made.txt');
  Code := IOResult;
  Rewrite(Data);
  Close(Data);
  writeln(Code, ' ', FileExists('made.txt'));
end.
