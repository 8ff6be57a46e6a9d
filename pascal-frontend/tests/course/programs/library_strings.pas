program LibraryStrings;

{$mode objfpc}{$H+}

uses SysUtils, StrUtils, Math, Character, TypInfo, Types;

type
  TColour = (Red, Green, Blue);

procedure Show(const Parts: array of string);
var
  Part: string;
begin
  for Part in Parts do write('[', Part, ']');
  writeln
end;

var
  S: string = '  The quick, brown fox  ';
  Parts: TStringDynArray;
  N: integer = 255;
  Big: int64;
  X: double = 2.5;
  Data: array[1..4] of double = (2, 4, 4, 7);
  Quotient, Remainder: integer;

begin
  writeln(S.Length, S.Trim.ToUpper, S.IndexOf('q'), S.LastIndexOf('o'), S.Contains('fox'), S.Chars[2]);
  S := S.Trim;
  Show([S.Substring(4, 5), S.Substring(17), S.Remove(3), S.Replace('o', '0'), S.PadLeft(22, '.')]);
  writeln(S.StartsWith('the', true), S.EndsWith('x'), S.IsEmpty, S.CountChar('o'), S.Trim(['T', 'x']));
  Show(S.Split([' ', ',']));
  Show(S.Split([' ', ','], TStringSplitOptions.ExcludeEmpty));
  Show(S.Split([', ']));
  Show(S.Split(' '));
  Show(S.Split([' '], 2));
  Show(string('a,b,').Split([',']));
  Show(string('').Split([',']));
  Parts := SplitString('a b,c, d', ', ');
  Show(Parts);
  Show(SplitString('a,,b,', ','));
  writeln(string.Join('-', Parts), '12'.ToInteger + 1, N.ToString, N.ToHexString, X.ToString, integer.MaxValue);
  writeln(WordCount(S, StdWordDelims), ExtractWord(3, S, StdWordDelims), ExtractDelimited(2, S, [',']));
  Show([AnsiProperCase(S, [' ']), DelSpace(S), DelChars(S, 'o'), PadCenter('ab', 7), PadCenter('abc', 6)]);
  writeln(RPos('o', S), NPos('o', S, 2), ContainsText(S, 'FOX'), StartsStr('The', S), IndexStr('b', ['a', 'b']));
  Show([IfThen(N > 0, 'yes', 'no'), ReplaceText(S, 'THE', 'A'), StuffString(S, 2, 3, '*'), AddChar('0', '7', 3)]);
  Show([IntToBin(10, 8), Dec2Numb(255, 4, 16), IntToRoman(1994), Numb2USA('1234567'), Copy2Space(S)]);
  writeln(RomanToInt('XLII'), ' ', Hex2Dec('ff'), ' ', Numb2Dec('101', 2), ' ', TryStrToInt64('9999999999', Big), Big);
  S := '/home/me/notes.tar.gz';
  Show([ExtractFileName(S), ExtractFilePath(S), ExtractFileDir(S), ExtractFileExt(S), ChangeFileExt(S, '.x')]);
  Show([IncludeTrailingPathDelimiter('a'), ConcatPaths(['a', 'b/', 'c']), AnsiQuotedStr('a"b', '"')]);
  writeln(StrToBool('True'), CharInSet('a', ['a'..'z']), IsLetter('x'), IsDigit('a1', 2), IsPunctuation('+'));
  writeln(GetEnumName(TypeInfo(TColour), 1), GetEnumValue(TypeInfo(TColour), 'blue'));
  WriteStr(S, N:5, 'ab':4, 'c', true, X:6:2, Blue);
  writeln(S);
  DivMod(17, 5, Quotient, Remainder);
  writeln(Quotient, Remainder, IfThen(false, 1, 2), MaxIntValue([3, 9, 2]), CompareValue(1, 2), SameValue(X, 2.5));
  writeln(Mean(Data):6:2, Sum(Data):6:2, StdDev(Data):7:3, MaxValue(Data):4:1, FMod(7.5, 2):4:1, SimpleRoundTo(2.345, -1):5:2);
  writeln(PopCnt(DWord(N)), ' ', BsrDWord(N), ' ', RolByte(129), ' ', RorDWord(1, 4), ' ', SarLongint(-8, 1))
end.
