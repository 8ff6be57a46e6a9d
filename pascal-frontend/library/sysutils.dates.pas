{ The dates and times of `SysUtils`. A value counts days from 30 December 1899, and its fraction,
  whatever its sign, is the time of day. The clock gives UTC. }
unit SysUtils.Dates;

{$mode objfpc}{$H+}

interface

uses SysUtils, System.Basics, SysUtils.Exceptions, SysUtils.Settings;

type
  TDayTable = array[1..12] of Word;
  TSystemTime = record
    Year, Month, Day, DayOfWeek, Hour, Minute, Second, MilliSecond: Word;
  end;
  TTimeStamp = record
    Time, Date: Longint;
  end;

const
  HoursPerDay = 24;
  MinsPerHour = 60;
  SecsPerMin = 60;
  MSecsPerSec = 1000;
  MinsPerDay = 1440;
  SecsPerHour = 3600;
  SecsPerDay = 86400;
  MSecsPerDay = 86400000;
  DateDelta = 693594;
  UnixDateDelta = 25569;
  MonthDays: array[Boolean] of TDayTable = (
    (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31),
    (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31));

function IsLeapYear(Year: Word): Boolean;
function TryEncodeDate(Year, Month, Day: Word; out Date: TDateTime): Boolean;
function TryEncodeTime(Hour, Minute, Second, MilliSecond: Word; out Time: TDateTime): Boolean;
function EncodeDate(Year, Month, Day: Word): TDateTime;
function EncodeTime(Hour, Minute, Second, MilliSecond: Word): TDateTime;
function ComposeDateTime(Date, Time: TDateTime): TDateTime;
function DateTimeToTimeStamp(Value: TDateTime): TTimeStamp;
function TimeStampToDateTime(const Stamp: TTimeStamp): TDateTime;
procedure DecodeDate(Date: TDateTime; out Year, Month, Day: Word);
procedure DecodeTime(Time: TDateTime; out Hour, Minute, Second, MilliSecond: Word);
function DayOfWeek(Date: TDateTime): Integer;
procedure DateTimeToSystemTime(Value: TDateTime; out Parts: TSystemTime);
function SystemTimeToDateTime(const Parts: TSystemTime): TDateTime;
function Now: TDateTime;
function Date: TDateTime;
function Time: TDateTime;
procedure GetLocalTime(out Parts: TSystemTime);
function CurrentYear: Word;
function IncMonth(Value: TDateTime; Count: Integer = 1): TDateTime;
function FormatDateTime(const Pattern: string; Value: TDateTime;
  const Settings: TFormatSettings): string; overload;
function FormatDateTime(const Pattern: string; Value: TDateTime): string; overload;
procedure DateTimeToString(out S: string; const Pattern: string; Value: TDateTime);
function DateToStr(Value: TDateTime; const Settings: TFormatSettings): string; overload;
function DateToStr(Value: TDateTime): string; overload;
function TimeToStr(Value: TDateTime; const Settings: TFormatSettings): string; overload;
function TimeToStr(Value: TDateTime): string; overload;
function DateTimeToStr(Value: TDateTime; const Settings: TFormatSettings): string; overload;
function DateTimeToStr(Value: TDateTime): string; overload;
function TryStrToDate(const S: string; out Value: TDateTime;
  const Settings: TFormatSettings): Boolean; overload;
function TryStrToTime(const S: string; out Value: TDateTime;
  const Settings: TFormatSettings): Boolean; overload;
function TryStrToDateTime(const S: string; out Value: TDateTime;
  const Settings: TFormatSettings): Boolean; overload;
function TryStrToDate(const S: string; out Value: TDateTime): Boolean; overload;
function StrToDate(const S: string; const Settings: TFormatSettings): TDateTime; overload;
function StrToDate(const S: string): TDateTime; overload;
function StrToDateDef(const S: string; Default: TDateTime): TDateTime;
function TryStrToTime(const S: string; out Value: TDateTime): Boolean; overload;
function StrToTime(const S: string; const Settings: TFormatSettings): TDateTime; overload;
function StrToTime(const S: string): TDateTime; overload;
function StrToTimeDef(const S: string; Default: TDateTime): TDateTime;
function TryStrToDateTime(const S: string; out Value: TDateTime): Boolean; overload;
function StrToDateTime(const S: string; const Settings: TFormatSettings): TDateTime; overload;
function StrToDateTime(const S: string): TDateTime; overload;
function StrToDateTimeDef(const S: string; Default: TDateTime): TDateTime;

implementation

type
  TNumbers = array of Integer;

function DaysBeforeYear(Year: Integer): Integer;
begin
  Result := (Year - 1) * 365 + (Year - 1) div 4 - (Year - 1) div 100 + (Year - 1) div 400;
end;

function Padded(Number, Digits: Integer): string;
begin
  Result := IntToStr(Number);
  Result := StringOfChar('0', Digits - Length(Result)) + Result;
end;

{ The numbers between separators; none if the text holds anything else. }
function NumbersIn(const S, Separators: string): TNumbers;
var
  C: Char;
  Digits: string;
begin
  Result := nil;
  Digits := '';
  for C in Trim(S) + Separators[1] do
    if (C in ['0'..'9']) and (Length(Digits) < 4) then
      Digits := Digits + C
    else if (Digits = '') or (Pos(C, Separators) = 0) then
      Exit(nil)
    else
    begin
      Insert(StrToInt(Digits), Result, Length(Result));
      Digits := '';
    end;
end;

function IsLeapYear(Year: Word): Boolean;
begin
  Result := (Year mod 4 = 0) and ((Year mod 100 <> 0) or (Year mod 400 = 0));
end;

function TryEncodeDate(Year, Month, Day: Word; out Date: TDateTime): Boolean;
var
  Earlier: Integer;
begin
  Result := (Year >= 1) and (Year <= 9999) and (Month >= 1) and (Month <= 12) and (Day >= 1)
    and (Day <= MonthDays[IsLeapYear(Year), Month]);
  if not Result then
    Exit;
  Date := DaysBeforeYear(Year) + Day - DateDelta;
  for Earlier := 1 to Month - 1 do
    Date := Date + MonthDays[IsLeapYear(Year), Earlier];
end;

function TryEncodeTime(Hour, Minute, Second, MilliSecond: Word; out Time: TDateTime): Boolean;
begin
  Result := (Hour < 24) and (Minute < 60) and (Second < 60) and (MilliSecond < 1000);
  if Result then
    Time := (((Hour * 60 + Minute) * 60 + Second) * 1000 + MilliSecond) / MSecsPerDay;
end;

function EncodeDate(Year, Month, Day: Word): TDateTime;
begin
  if not TryEncodeDate(Year, Month, Day, Result) then
    raise EConvertError.CreateFmt('%d-%d-%d is not a valid date specification', [Year, Month, Day]);
end;

function EncodeTime(Hour, Minute, Second, MilliSecond: Word): TDateTime;
begin
  if not TryEncodeTime(Hour, Minute, Second, MilliSecond, Result) then
    raise EConvertError.CreateFmt('%d:%d:%d.%d is not a valid time specification',
      [Hour, Minute, Second, MilliSecond]);
end;

function ComposeDateTime(Date, Time: TDateTime): TDateTime;
begin
  if Date < 0 then
    Result := Trunc(Date) - Abs(Frac(Time))
  else
    Result := Trunc(Date) + Abs(Frac(Time));
end;

function DateTimeToTimeStamp(Value: TDateTime): TTimeStamp;
var
  MilliSeconds: Int64;
begin
  MilliSeconds := Round(Value * MSecsPerDay);
  Result.Time := Abs(MilliSeconds) mod MSecsPerDay;
  Result.Date := DateDelta + MilliSeconds div MSecsPerDay;
end;

function TimeStampToDateTime(const Stamp: TTimeStamp): TDateTime;
begin
  Result := ComposeDateTime(Stamp.Date - DateDelta, Stamp.Time / MSecsPerDay);
end;

procedure DecodeDate(Date: TDateTime; out Year, Month, Day: Word);
var
  Days: Integer;
begin
  Days := DateTimeToTimeStamp(Date).Date;
  Year := 0;
  Month := 0;
  Day := 0;
  if Days <= 0 then
    Exit;
  Year := Days div 366 + 1;
  while DaysBeforeYear(Year + 1) < Days do
    Inc(Year);
  Dec(Days, DaysBeforeYear(Year));
  Month := 1;
  while Days > MonthDays[IsLeapYear(Year), Month] do
  begin
    Dec(Days, MonthDays[IsLeapYear(Year), Month]);
    Inc(Month);
  end;
  Day := Days;
end;

procedure DecodeTime(Time: TDateTime; out Hour, Minute, Second, MilliSecond: Word);
var
  Count: Longint;
begin
  Count := DateTimeToTimeStamp(Time).Time;
  Hour := Count div 3600000;
  Minute := Count div 60000 mod 60;
  Second := Count div 1000 mod 60;
  MilliSecond := Count mod 1000;
end;

function DayOfWeek(Date: TDateTime): Integer;
begin
  Result := (Trunc(Date) mod 7 + 13) mod 7 + 1;
end;

procedure DateTimeToSystemTime(Value: TDateTime; out Parts: TSystemTime);
begin
  DecodeDate(Value, Parts.Year, Parts.Month, Parts.Day);
  DecodeTime(Value, Parts.Hour, Parts.Minute, Parts.Second, Parts.MilliSecond);
  Parts.DayOfWeek := DayOfWeek(Value) - 1;
end;

function SystemTimeToDateTime(const Parts: TSystemTime): TDateTime;
begin
  Result := ComposeDateTime(EncodeDate(Parts.Year, Parts.Month, Parts.Day), EncodeTime(Parts.Hour,
    Parts.Minute, Parts.Second, Parts.MilliSecond));
end;

function Now: TDateTime;
begin
  Result := UnixDateDelta + GetTickCount64 / MSecsPerDay;
end;

function Date: TDateTime;
begin
  Result := Trunc(Now);
end;

function Time: TDateTime;
begin
  Result := Frac(Now);
end;

procedure GetLocalTime(out Parts: TSystemTime);
begin
  DateTimeToSystemTime(Now, Parts);
end;

function CurrentYear: Word;
var
  Month, Day: Word;
begin
  DecodeDate(Now, Result, Month, Day);
end;

function IncMonth(Value: TDateTime; Count: Integer): TDateTime;
var
  Year, Month, Day: Word;
begin
  DecodeDate(Value, Year, Month, Day);
  Inc(Count, Year * 12 + Month - 1);
  Year := Count div 12;
  Month := Count mod 12 + 1;
  if Day > MonthDays[IsLeapYear(Year), Month] then
    Day := MonthDays[IsLeapYear(Year), Month];
  Result := ComposeDateTime(EncodeDate(Year, Month, Day), Value);
end;

{ Depth counts the formats of the settings that lead here, since one may name itself. }
function Formatted(const Pattern: string; Value: TDateTime; const Settings: TFormatSettings;
  Depth: Integer): string;
var
  Parts: TSystemTime;
  Upper: string;
  At, Count: SizeInt;
  FollowsHour, HasHalves: Boolean;

  function Nested(const Inner: string): string;
  begin
    Result := '';
    if Depth < 2 then
      Result := Formatted(Inner, Value, Settings, Depth + 1);
  end;

  function Number(N: Integer): string;
  begin
    Result := Padded(N, 1 + Ord(Count > 1));
  end;

  function Half(const Morning, Afternoon: string; Letters: Integer): string;
  begin
    Count := Letters;
    if Parts.Hour < 12 then
      Result := Morning
    else
      Result := Afternoon;
  end;

  function Field: string;
  begin
    case Upper[At] of
      'Y': if Count > 2 then Result := Padded(Parts.Year, 4) else Result := Padded(Parts.Year mod 100, 2);
      'M':
        if FollowsHour then Result := Number(Parts.Minute)
        else if Count < 3 then Result := Number(Parts.Month)
        else if Count = 3 then Result := Settings.ShortMonthNames[Parts.Month]
        else Result := Settings.LongMonthNames[Parts.Month];
      'D':
        case Count of
          1, 2: Result := Number(Parts.Day);
          3: Result := Settings.ShortDayNames[Parts.DayOfWeek + 1];
          4: Result := Settings.LongDayNames[Parts.DayOfWeek + 1];
          5: Result := Nested(Settings.ShortDateFormat);
        else
          Result := Nested(Settings.LongDateFormat);
        end;
      'H': if HasHalves then Result := Number((Parts.Hour + 11) mod 12 + 1) else Result := Number(Parts.Hour);
      'N': Result := Number(Parts.Minute);
      'S': Result := Number(Parts.Second);
      'Z': Result := Padded(Parts.MilliSecond, 1 + 2 * Ord(Count > 1));
      'T': if Count = 1 then Result := Nested(Settings.ShortTimeFormat) else Result := Nested(Settings.LongTimeFormat);
    else
      Result := Nested(Settings.ShortDateFormat);
      if (Upper[At] = 'F') or (Parts.Hour + Parts.Minute + Parts.Second > 0) then
        Result := Result + ' ' + Nested(Settings.LongTimeFormat);
    end;
  end;

begin
  DateTimeToSystemTime(Value, Parts);
  Upper := UpperCase(Pattern);
  HasHalves := Pos('AM/PM', Upper) + Pos('A/P', Upper) + Pos('AMPM', Upper) > 0;
  FollowsHour := False;
  Result := '';
  At := 1;
  while At <= Length(Upper) do
  begin
    Count := 1;
    case Upper[At] of
      '''', '"':
        begin
          Count := Pos(Upper[At], Upper + Upper[At], At + 1) - At + 1;
          Result := Result + Copy(Pattern, At + 1, Count - 2);
        end;
      '/': Result := Result + Settings.DateSeparator;
      ':': Result := Result + Settings.TimeSeparator;
      'A':
        if Copy(Upper, At, 4) = 'AMPM' then
          Result := Result + Half(Settings.TimeAMString, Settings.TimePMString, 4)
        else if Copy(Upper, At, 5) = 'AM/PM' then
          Result := Result + Half(Copy(Pattern, At, 2), Copy(Pattern, At + 3, 2), 5)
        else if Copy(Upper, At, 3) = 'A/P' then
          Result := Result + Half(Pattern[At], Pattern[At + 2], 3)
        else
          raise EConvertError.Create('Illegal character in format string');
      'C', 'D', 'F', 'H', 'M', 'N', 'S', 'T', 'Y', 'Z':
        begin
          while Copy(Upper, At + Count, 1) = Upper[At] do
            Inc(Count);
          Result := Result + Field;
        end;
    else
      Result := Result + Upper[At];
    end;
    if Upper[At] <> ':' then
      FollowsHour := Upper[At] = 'H';
    Inc(At, Count);
  end;
end;

function FormatDateTime(const Pattern: string; Value: TDateTime;
  const Settings: TFormatSettings): string;
begin
  if Pattern = '' then
    Result := Formatted('c', Value, Settings, 0)
  else
    Result := Formatted(Pattern, Value, Settings, 0);
end;

function FormatDateTime(const Pattern: string; Value: TDateTime): string;
begin
  Result := FormatDateTime(Pattern, Value, DefaultFormatSettings);
end;

procedure DateTimeToString(out S: string; const Pattern: string; Value: TDateTime);
begin
  S := FormatDateTime(Pattern, Value);
end;

function DateToStr(Value: TDateTime; const Settings: TFormatSettings): string;
begin
  Result := FormatDateTime('ddddd', Value, Settings);
end;

function DateToStr(Value: TDateTime): string;
begin
  Result := DateToStr(Value, DefaultFormatSettings);
end;

function TimeToStr(Value: TDateTime; const Settings: TFormatSettings): string;
begin
  Result := FormatDateTime('tt', Value, Settings);
end;

function TimeToStr(Value: TDateTime): string;
begin
  Result := TimeToStr(Value, DefaultFormatSettings);
end;

function DateTimeToStr(Value: TDateTime; const Settings: TFormatSettings): string;
begin
  Result := FormatDateTime('c', Value, Settings);
end;

function DateTimeToStr(Value: TDateTime): string;
begin
  Result := DateTimeToStr(Value, DefaultFormatSettings);
end;

function TryStrToDate(const S: string; out Value: TDateTime;
  const Settings: TFormatSettings): Boolean;
var
  Numbers: TNumbers;
  Order: string;
  C: Char;
  Year, Month, Day: Word;
  Pivot: Integer;
begin
  Numbers := NumbersIn(S, Settings.DateSeparator);
  Order := '';
  for C in UpperCase(Settings.ShortDateFormat) + 'DMY' do
    if (C in ['D', 'M', 'Y']) and (Pos(C, Order) = 0) then
      Order := Order + C;
  DecodeDate(Now, Year, Month, Day);
  case Length(Numbers) of
    1: Order := 'D';
    2: Delete(Order, Pos('Y', Order), 1);
    3:
      begin
        Pivot := Year - Settings.TwoDigitYearCenturyWindow;
        Year := Numbers[Pos('Y', Order) - 1];
        if Year < 100 then
          Year := Pivot + (Year + 100 - Pivot mod 100) mod 100;
      end;
  else
    Exit(False);
  end;
  if Length(Numbers) > 1 then
    Month := Numbers[Pos('M', Order) - 1];
  Result := TryEncodeDate(Year, Month, Numbers[Pos('D', Order) - 1], Value);
end;

function TryStrToTime(const S: string; out Value: TDateTime;
  const Settings: TFormatSettings): Boolean;
var
  Numbers: TNumbers;
  Digits, Suffix: string;
begin
  Digits := Trim(S);
  Suffix := UpperCase(RightStr(Digits, 2));
  if (Suffix = 'AM') or (Suffix = 'PM') then
    SetLength(Digits, Length(Digits) - 2);
  Numbers := NumbersIn(Digits, Settings.TimeSeparator + Settings.DecimalSeparator);
  if (Length(Numbers) = 0) or (Length(Numbers) > 4) then
    Exit(False);
  SetLength(Numbers, 4);
  if (Suffix = 'AM') and (Numbers[0] = 12) then
    Numbers[0] := 0
  else if (Suffix = 'PM') and (Numbers[0] <> 12) then
    Inc(Numbers[0], 12);
  Result := TryEncodeTime(Numbers[0], Numbers[1], Numbers[2], Numbers[3], Value);
end;

function TryStrToDateTime(const S: string; out Value: TDateTime;
  const Settings: TFormatSettings): Boolean;
var
  Blank: SizeInt;
  Clock: TDateTime;
begin
  Blank := Pos(' ', Trim(S));
  if (Blank = 0) or (Pos(Settings.DateSeparator, S) = 0) then
    Exit(TryStrToDate(S, Value, Settings) or TryStrToTime(S, Value, Settings));
  Result := TryStrToDate(Copy(Trim(S), 1, Blank), Value, Settings)
    and TryStrToTime(Copy(Trim(S), Blank), Clock, Settings);
  if Result then
    Value := ComposeDateTime(Value, Clock);
end;

function TryStrToDate(const S: string; out Value: TDateTime): Boolean;
begin
  Result := TryStrToDate(S, Value, DefaultFormatSettings);
end;

function StrToDate(const S: string; const Settings: TFormatSettings): TDateTime;
begin
  if TryStrToDate(S, Result, Settings) then
    Exit;
  if Length(NumbersIn(S, Settings.DateSeparator)) in [1..3] then
    raise EConvertError.Create('Invalid date');
  raise EConvertError.Create('"' + S + '" is not a valid date format');
end;

function StrToDate(const S: string): TDateTime;
begin
  Result := StrToDate(S, DefaultFormatSettings);
end;

function StrToDateDef(const S: string; Default: TDateTime): TDateTime;
begin
  if not TryStrToDate(S, Result) then
    Result := Default;
end;

function TryStrToTime(const S: string; out Value: TDateTime): Boolean;
begin
  Result := TryStrToTime(S, Value, DefaultFormatSettings);
end;

function StrToTime(const S: string; const Settings: TFormatSettings): TDateTime;
begin
  if not TryStrToTime(S, Result, Settings) then
    raise EConvertError.Create('"' + S + '" is not a valid time');
end;

function StrToTime(const S: string): TDateTime;
begin
  Result := StrToTime(S, DefaultFormatSettings);
end;

function StrToTimeDef(const S: string; Default: TDateTime): TDateTime;
begin
  if not TryStrToTime(S, Result) then
    Result := Default;
end;

function TryStrToDateTime(const S: string; out Value: TDateTime): Boolean;
begin
  Result := TryStrToDateTime(S, Value, DefaultFormatSettings);
end;

function StrToDateTime(const S: string; const Settings: TFormatSettings): TDateTime;
var
  Day, Clock: string;
begin
  Day := Trim(S);
  Clock := Trim(Copy(Day, Pos(' ', Day + ' ')));
  Day := Copy(Day, 1, Pos(' ', Day + ' ') - 1);
  if Clock <> '' then
  begin
    Result := StrToTime(Clock, Settings);
    Result := ComposeDateTime(StrToDate(Day, Settings), Result);
  end
  else if Pos(Settings.TimeSeparator, Day) > 0 then
    Result := StrToTime(Day, Settings)
  else
    Result := StrToDate(Day, Settings);
end;

function StrToDateTime(const S: string): TDateTime;
begin
  Result := StrToDateTime(S, DefaultFormatSettings);
end;

function StrToDateTimeDef(const S: string; Default: TDateTime): TDateTime;
begin
  if not TryStrToDateTime(S, Result) then
    Result := Default;
end;

end.
