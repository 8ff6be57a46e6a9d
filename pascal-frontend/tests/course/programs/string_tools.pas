program StringTools;
uses SysUtils;
var
  s, t: string;
  short: string[5];
  n, code: integer;
  r: real;
begin
  s := Concat('Turbo', ' ', 'Pascal');
  Insert('and Free ', s, Pos('Pascal', s));
  writeln(s, ' has ', Length(s), ' = ', Ord(s[0]));
  short := s;
  writeln('[', short, '] [', short:8, '] [', Copy(s, 11, 100), '] [', Copy(s, 50, 2), ']');
  short := short + 'xyz';
  Delete(s, 1, 10);
  writeln(short, ' ', UpperCase(s), ' ', LowerCase(s), ' ', s < short, ' ', 'abc' < 'abd');
  Str(1234:7, t); write('[', t, '] ');
  Str(Pi:0:3, t); write('[', t, '] ');
  Str(-0.5:9, t); writeln('[', t, ']');
  Val('042', n, code); writeln(n, ' ', code);
  Val('4 2', n, code); writeln(n, ' ', code);
  Val('6.02e23', r, code); writeln(r, ' ', code);
  writeln(IntToStr(StrToInt('-17') * 3) + '!', StrToIntDef('many', 9), ' ', IntToHex(48879, 6));
  writeln('[', Trim('  both  '), '][', TrimLeft('  left '), '][', TrimRight(' right  '), ']');
  writeln(StringReplace('a-b-c', '-', ' + ', [rfReplaceAll]), ' ', QuotedStr('it''s'));
  writeln(FloatToStr(StrToFloat('2.50') / 4), ' ', FormatFloat('#,##0.00', 1234567.891));
  t := '';
  for n := 1 to 100 do t := t + 'abc';
  writeln(Length(t), ' ', t[255])
end.
