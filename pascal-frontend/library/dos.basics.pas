{ The clock and the file names of Turbo Pascal's `Dos`. }
unit Dos.Basics;

{$mode objfpc}{$H+}

interface

uses SysUtils, SysUtils.Strings, SysUtils.Dates;

type
  PathStr = ShortString;
  DirStr = ShortString;
  NameStr = ShortString;
  ExtStr = ShortString;
  ComStr = ShortString;
  DateTime = record
    Year, Month, Day, Hour, Min, Sec: Word;
  end;

procedure GetDate(var Year, Month, Day, Weekday: Word);
procedure GetTime(var Hour, Minute, Second, Hundredths: Word);
function GetMsCount: Int64;
procedure PackTime(var T: DateTime; var Bits: Longint);
procedure UnpackTime(Bits: Longint; var T: DateTime);
procedure FSplit(Path: PathStr; var Dir: DirStr; var Name: NameStr; var Ext: ExtStr);

implementation

procedure GetDate(var Year, Month, Day, Weekday: Word);
begin
  DecodeDate(Now, Year, Month, Day);
  Weekday := DayOfWeek(EncodeDate(Year, Month, Day)) - 1;
end;

procedure GetTime(var Hour, Minute, Second, Hundredths: Word);
begin
  DecodeTime(Now, Hour, Minute, Second, Hundredths);
  Hundredths := Hundredths div 10;
end;

function GetMsCount: Int64;
begin
  Result := GetTickCount64;
end;

procedure PackTime(var T: DateTime; var Bits: Longint);
begin
  Bits := Longint((T.Year - 1980) shl 25 + T.Month shl 21 + T.Day shl 16 + T.Hour shl 11
    + T.Min shl 5 + T.Sec div 2);
end;

procedure UnpackTime(Bits: Longint; var T: DateTime);
begin
  T.Year := Bits shr 25 and 127 + 1980;
  T.Month := Bits shr 21 and 15;
  T.Day := Bits shr 16 and 31;
  T.Hour := Bits shr 11 and 31;
  T.Min := Bits shr 5 and 63;
  T.Sec := Bits and 31 * 2;
end;

procedure FSplit(Path: PathStr; var Dir: DirStr; var Name: NameStr; var Ext: ExtStr);
begin
  Path := StringReplace(Path, '\', '/', [rfReplaceAll]);
  Dir := ExtractFilePath(Path);
  Ext := ExtractFileExt('name' + ExtractFileName(Path));
  Name := Copy(Path, Length(Dir) + 1, Length(Path) - Length(Dir) - Length(Ext));
end;

end.
