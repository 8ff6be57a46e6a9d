program LibraryDates;

{$mode objfpc}{$H+}

uses SysUtils, DateUtils, Dos;

const
  Patterns: array[1..8] of string = ('yyyy-mm-dd hh:nn:ss.zzz', 'd/m/yy h:m', 'dddd, mmmm d', 'ddd mmm',
    'h:nn am/pm', '"on" ddddd "at" t', 'c', 'dddddd tt');

var
  Moment, Birth: TDateTime;
  Year, Month, Day, Hour, Minute, Second, Rest: word;
  Pattern: string;
  Settings: TFormatSettings;
  Dir: DirStr;
  Name: NameStr;
  Ext: ExtStr;

begin
  Moment := EncodeDate(2024, 2, 29) + EncodeTime(15, 4, 5, 60);
  Birth := EncodeDateTime(1815, 12, 10, 6, 30, 0, 0);
  for Pattern in Patterns do
    writeln(FormatDateTime(Pattern, Moment), ' | ', FormatDateTime(Pattern, Birth));
  writeln(Moment:0:6, ' ', Birth:0:6, ' ', DateToStr(Moment), ' ', TimeToStr(Moment), ' ', DateTimeToStr(Moment));
  DecodeDateTime(IncSecond(Moment, 1000000000), Year, Month, Day, Hour, Minute, Second, Rest);
  writeln(Year, ' ', Month, ' ', Day, ' ', Hour, ' ', Minute, ' ', Second, ' ', Rest);
  writeln(DayOfWeek(Moment), DayOfTheWeek(Moment), DayOfWeek(Birth), ' ', DayOfTheYear(Moment), ' ', WeekOf(Moment));
  writeln(DateToStr(IncYear(Moment)), ' ', DateToStr(IncMonth(Moment, -3)), ' ', DateTimeToStr(IncHour(Birth, -7)));
  writeln(YearsBetween(Birth, Moment), ' ', MonthsBetween(Birth, Moment), ' ', DaysBetween(Moment, IncDay(Moment, 9)));
  writeln(DaysInMonth(Moment), IsLeapYear(1900), IsValidDate(2023, 2, 29), CompareDate(Birth, Moment));
  writeln(DateTimeToUnix(Moment), ' ', DateToISO8601(UnixToDateTime(86399)), ' ', DateTimeToStr(EndOfTheMonth(Moment)));
  writeln(FormatDateTime('yyyy-mm-dd hh:nn', ISO8601ToDate('2011-04-25T22:00:00+02:00')));
  writeln(StrToDate('25-12-2020'):0:1, ' ', StrToTime('6:00 PM'):0:2, ' ', TryStrToDate('31-2-2020', Moment));
  try
    EncodeDate(2023, 13, 1)
  except
    on E: EConvertError do writeln(E.Message)
  end;
  Settings := DefaultFormatSettings;
  Settings.DecimalSeparator := ',';
  Settings.ThousandSeparator := '.';
  Settings.DateSeparator := '/';
  Settings.ShortDateFormat := 'yyyy/mm/dd';
  writeln(FloatToStr(1.5, Settings), ' ', Format('%s %.2n.', ['a.b', 1234.5], Settings), ' ', StrToFloat('2,25', Settings):0:2);
  writeln(DateToStr(StrToDate('2001/2/3', Settings), Settings));
  FormatSettings.DecimalSeparator := ';';
  writeln(FloatToStr(0.25), ' ', FormatFloat('0.0', 2), ' ', FloatToStrF(2, ffFixed, 8, 2), ' ', Format('%5.1f', [1.0]));
  FSplit('src/main.pas', Dir, Name, Ext);
  GetDate(Year, Month, Day, Rest);
  writeln(Dir, ' ', Name, ' ', Ext, ' ', Year >= 2024, ' ', Abs(YearOf(Now) - Year) <= 1)
end.
