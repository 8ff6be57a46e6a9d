{ The arithmetic on dates and times of `DateUtils`. }
unit DateUtils.Basics;

{$mode objfpc}{$H+}

interface

uses SysUtils, System.Basics, SysUtils.Exceptions, SysUtils.Dates;

const
  DaysPerWeek = 7;
  WeeksPerFortnight = 2;
  MonthsPerYear = 12;
  DayMonday = 1;
  DayTuesday = 2;
  DayWednesday = 3;
  DayThursday = 4;
  DayFriday = 5;
  DaySaturday = 6;
  DaySunday = 7;
  OneHour = 1 / HoursPerDay;
  OneMinute = 1 / MinsPerDay;
  OneSecond = 1 / SecsPerDay;
  OneMillisecond = 1 / MSecsPerDay;
  ApproxDaysPerMonth: Double = 30.4375;
  ApproxDaysPerYear: Double = 365.25;

function YearOf(Value: TDateTime): Word;
function MonthOf(Value: TDateTime): Word;
function DayOf(Value: TDateTime): Word;
function HourOf(Value: TDateTime): Word;
function MinuteOf(Value: TDateTime): Word;
function SecondOf(Value: TDateTime): Word;
function MilliSecondOf(Value: TDateTime): Word;
function DateOf(Value: TDateTime): TDateTime;
function TimeOf(Value: TDateTime): TDateTime;
function Today: TDateTime;
function Yesterday: TDateTime;
function Tomorrow: TDateTime;
function IsToday(Value: TDateTime): Boolean;
function IsPM(Value: TDateTime): Boolean;
function IsInLeapYear(Value: TDateTime): Boolean;
function DaysInAYear(Year: Word): Word;
function DaysInYear(Value: TDateTime): Word;
function DaysInAMonth(Year, Month: Word): Word;
function DaysInMonth(Value: TDateTime): Word;
function IsValidDate(Year, Month, Day: Word): Boolean;
function IsValidTime(Hour, Minute, Second, MilliSecond: Word): Boolean;
function TryEncodeDateTime(Year, Month, Day, Hour, Minute, Second, MilliSecond: Word;
  out Value: TDateTime): Boolean;
function EncodeDateTime(Year, Month, Day, Hour, Minute, Second, MilliSecond: Word): TDateTime;
procedure DecodeDateTime(Value: TDateTime; out Year, Month, Day, Hour, Minute, Second,
  MilliSecond: Word);
function IncWeek(Value: TDateTime; Count: Int64 = 1): TDateTime;
function WeeksBetween(A, B: TDateTime): Int64;
function WeekSpan(A, B: TDateTime): Double;
function IncDay(Value: TDateTime; Count: Int64 = 1): TDateTime;
function DaysBetween(A, B: TDateTime): Int64;
function DaySpan(A, B: TDateTime): Double;
function IncHour(Value: TDateTime; Count: Int64 = 1): TDateTime;
function HoursBetween(A, B: TDateTime): Int64;
function HourSpan(A, B: TDateTime): Double;
function IncMinute(Value: TDateTime; Count: Int64 = 1): TDateTime;
function MinutesBetween(A, B: TDateTime): Int64;
function MinuteSpan(A, B: TDateTime): Double;
function IncSecond(Value: TDateTime; Count: Int64 = 1): TDateTime;
function SecondsBetween(A, B: TDateTime): Int64;
function SecondSpan(A, B: TDateTime): Double;
function IncMilliSecond(Value: TDateTime; Count: Int64 = 1): TDateTime;
function MilliSecondsBetween(A, B: TDateTime): Int64;
function MilliSecondSpan(A, B: TDateTime): Double;
function YearSpan(A, B: TDateTime): Double;
function YearsBetween(A, B: TDateTime): Integer;
function MonthSpan(A, B: TDateTime): Double;
function MonthsBetween(A, B: TDateTime): Integer;
function IncYear(Value: TDateTime; Count: Integer = 1): TDateTime;
function DayOfTheWeek(Value: TDateTime): Word;
function DayOfTheMonth(Value: TDateTime): Word;
function NthDayOfWeek(Value: TDateTime): Word;
function StartOfAMonth(Year, Month: Word): TDateTime;
function EndOfAMonth(Year, Month: Word): TDateTime;
function StartOfAYear(Year: Word): TDateTime;
function EndOfAYear(Year: Word): TDateTime;
function StartOfTheYear(Value: TDateTime): TDateTime;
function EndOfTheYear(Value: TDateTime): TDateTime;
function StartOfTheMonth(Value: TDateTime): TDateTime;
function EndOfTheMonth(Value: TDateTime): TDateTime;
function StartOfTheDay(Value: TDateTime): TDateTime;
function EndOfTheDay(Value: TDateTime): TDateTime;
function StartOfTheWeek(Value: TDateTime): TDateTime;
function EndOfTheWeek(Value: TDateTime): TDateTime;
function DayOfTheYear(Value: TDateTime): Word;
function WeekOfTheYear(Value: TDateTime): Word;
function WeekOf(Value: TDateTime): Word;
function MilliSecondOfTheDay(Value: TDateTime): LongWord;
function SecondOfTheDay(Value: TDateTime): LongWord;
function MinuteOfTheDay(Value: TDateTime): Word;
function CompareDateTime(A, B: TDateTime): Integer;
function CompareDate(A, B: TDateTime): Integer;
function CompareTime(A, B: TDateTime): Integer;
function SameDateTime(A, B: TDateTime): Boolean;
function SameDate(A, B: TDateTime): Boolean;
function SameTime(A, B: TDateTime): Boolean;
function IsSameDay(A, B: TDateTime): Boolean;
function DateTimeToUnix(Value: TDateTime): Int64;
function UnixToDateTime(Seconds: Int64): TDateTime;
function DateToISO8601(Value: TDateTime; IsUTC: Boolean = True): string;
function TryISO8601ToDate(const S: string; out Value: TDateTime; AsUTC: Boolean = True): Boolean;
function ISO8601ToDate(const S: string; AsUTC: Boolean = True): TDateTime;

implementation

const
  Tiny = 2.2204460493e-16;

function PartsOf(Value: TDateTime): TSystemTime;
begin
  DateTimeToSystemTime(Value, Result);
end;

{ The milliseconds since day 0, which unlike a TDateTime run evenly before it. }
function Instant(Value: TDateTime): Int64;
begin
  with DateTimeToTimeStamp(Value) do
    Result := Int64(Date - DateDelta) * MSecsPerDay + Time;
end;

{ Before day 0 the fraction of a TDateTime runs backward. This mends a sum that has passed that day. }
function Across(Start, Sum: TDateTime): TDateTime;
begin
  Result := Sum;
  if (Start >= 0) and (Sum < -Tiny) then
    Result := Int(Sum - 1 + Tiny) - Frac(1 + Frac(Sum))
  else if (Start <= -1) and (Sum > Tiny - 1) then
    Result := Int(Sum + 1 - Tiny) + Frac(1 - Abs(Frac(1 + Sum)));
end;

function Later(Value, Days: TDateTime): TDateTime;
var
  Clock: TDateTime;
  Carry: Integer;
begin
  if Value >= 0 then
    Exit(Across(Value, Value + Days));
  Clock := Frac(Days) - Frac(Value);
  if Abs(Clock - Round(Clock)) <= Tiny then
    Clock := Round(Clock);
  Carry := Ord(Clock >= 1) - Ord(Clock < 0);
  Result := Across(Value, Int(Value) + Carry + Int(Days) - (Clock - Carry));
end;

{ Whole units are counted in this, so that rounding does not leave one just short. }
function Distance(A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) + OneMillisecond / 2;
end;

function Signum(N: Extended): Integer;
begin
  Result := Ord(N > 0) - Ord(N < 0);
end;

function YearOf(Value: TDateTime): Word;
begin
  Result := PartsOf(Value).Year;
end;

function MonthOf(Value: TDateTime): Word;
begin
  Result := PartsOf(Value).Month;
end;

function DayOf(Value: TDateTime): Word;
begin
  Result := PartsOf(Value).Day;
end;

function HourOf(Value: TDateTime): Word;
begin
  Result := PartsOf(Value).Hour;
end;

function MinuteOf(Value: TDateTime): Word;
begin
  Result := PartsOf(Value).Minute;
end;

function SecondOf(Value: TDateTime): Word;
begin
  Result := PartsOf(Value).Second;
end;

function MilliSecondOf(Value: TDateTime): Word;
begin
  Result := PartsOf(Value).MilliSecond;
end;

function DateOf(Value: TDateTime): TDateTime;
begin
  Result := Trunc(Value);
end;

function TimeOf(Value: TDateTime): TDateTime;
begin
  Result := Frac(Value);
end;

function Today: TDateTime;
begin
  Result := Date;
end;

function Yesterday: TDateTime;
begin
  Result := Date - 1;
end;

function Tomorrow: TDateTime;
begin
  Result := Date + 1;
end;

function IsToday(Value: TDateTime): Boolean;
begin
  Result := Trunc(Value) = Date;
end;

function IsPM(Value: TDateTime): Boolean;
begin
  Result := HourOf(Value) >= 12;
end;

function IsInLeapYear(Value: TDateTime): Boolean;
begin
  Result := IsLeapYear(YearOf(Value));
end;

function DaysInAYear(Year: Word): Word;
begin
  Result := 365 + Ord(IsLeapYear(Year));
end;

function DaysInYear(Value: TDateTime): Word;
begin
  Result := DaysInAYear(YearOf(Value));
end;

function DaysInAMonth(Year, Month: Word): Word;
begin
  Result := MonthDays[IsLeapYear(Year), Month];
end;

function DaysInMonth(Value: TDateTime): Word;
begin
  Result := DaysInAMonth(YearOf(Value), MonthOf(Value));
end;

function IsValidDate(Year, Month, Day: Word): Boolean;
var
  Value: TDateTime;
begin
  Result := TryEncodeDate(Year, Month, Day, Value);
end;

function IsValidTime(Hour, Minute, Second, MilliSecond: Word): Boolean;
begin
  Result := (Hour < 24) and (Minute < 60) and (Second < 60) and (MilliSecond < 1000)
    or (Hour = 24) and (Minute + Second + MilliSecond = 0);
end;

function TryEncodeDateTime(Year, Month, Day, Hour, Minute, Second, MilliSecond: Word;
  out Value: TDateTime): Boolean;
var
  Clock: TDateTime;
begin
  Result := TryEncodeDate(Year, Month, Day, Value)
    and TryEncodeTime(Hour, Minute, Second, MilliSecond, Clock);
  if Result then
    Value := ComposeDateTime(Value, Clock);
end;

function EncodeDateTime(Year, Month, Day, Hour, Minute, Second, MilliSecond: Word): TDateTime;
begin
  if not TryEncodeDateTime(Year, Month, Day, Hour, Minute, Second, MilliSecond, Result) then
    raise EConvertError.CreateFmt('Invalid date/timestamp : "%.4d-%.2d-%.2d %.2d:%.2d:%.2d.%.3d"',
      [Year, Month, Day, Hour, Minute, Second, MilliSecond]);
end;

procedure DecodeDateTime(Value: TDateTime; out Year, Month, Day, Hour, Minute, Second,
  MilliSecond: Word);
begin
  DecodeDate(Value, Year, Month, Day);
  DecodeTime(Value, Hour, Minute, Second, MilliSecond);
end;

function IncWeek(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := IncDay(Value, 7 * Count);
end;

function WeeksBetween(A, B: TDateTime): Int64;
begin
  Result := Trunc(Distance(A, B)) div 7;
end;

function WeekSpan(A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) / 7;
end;

function IncDay(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := Across(Value, Value + Count);
end;

function DaysBetween(A, B: TDateTime): Int64;
begin
  if A > B then
    Result := Trunc(Distance(A, B))
  else
    Result := Trunc(Distance(B, A));
end;

function DaySpan(A, B: TDateTime): Double;
begin
  Result := A - B;
  { Free Pascal's correction across day 0, which is exact only at six o'clock. }
  if (A > 0) and (B < 0) then
    Result := Result - 0.5
  else if (A < -1) and (B > -1) then
    Result := Result + 0.5;
  Result := Abs(Result);
end;

function IncHour(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := Later(Value, Count / HoursPerDay);
end;

function HoursBetween(A, B: TDateTime): Int64;
begin
  Result := Trunc(Distance(A, B) * HoursPerDay);
end;

function HourSpan(A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) * HoursPerDay;
end;

function IncMinute(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := Later(Value, Count / MinsPerDay);
end;

function MinutesBetween(A, B: TDateTime): Int64;
begin
  Result := Trunc(Distance(A, B) * MinsPerDay);
end;

function MinuteSpan(A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) * MinsPerDay;
end;

function IncSecond(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := Later(Value, Count / SecsPerDay);
end;

function SecondsBetween(A, B: TDateTime): Int64;
begin
  Result := Trunc(Distance(A, B) * SecsPerDay);
end;

function SecondSpan(A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) * SecsPerDay;
end;

function IncMilliSecond(Value: TDateTime; Count: Int64): TDateTime;
begin
  Result := Later(Value, Count / MSecsPerDay);
end;

function MilliSecondsBetween(A, B: TDateTime): Int64;
begin
  Result := Trunc(Distance(A, B) * MSecsPerDay);
end;

function MilliSecondSpan(A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) * MSecsPerDay;
end;

function YearSpan(A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) / ApproxDaysPerYear;
end;

function YearsBetween(A, B: TDateTime): Integer;
begin
  Result := Trunc(Distance(A, B) / ApproxDaysPerYear);
end;

function MonthSpan(A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) / ApproxDaysPerMonth;
end;

function MonthsBetween(A, B: TDateTime): Integer;
begin
  Result := Trunc(Distance(A, B) / ApproxDaysPerMonth);
end;

function IncYear(Value: TDateTime; Count: Integer): TDateTime;
begin
  Result := SystemTimeToDateTime(PartsOf(IncMonth(Value, 12 * Count)));
end;

function DayOfTheWeek(Value: TDateTime): Word;
begin
  Result := (DayOfWeek(Value) + 5) mod 7 + 1;
end;

function DayOfTheMonth(Value: TDateTime): Word;
begin
  Result := DayOf(Value);
end;

function NthDayOfWeek(Value: TDateTime): Word;
begin
  Result := (DayOf(Value) + 6) div 7;
end;

function StartOfAMonth(Year, Month: Word): TDateTime;
begin
  Result := EncodeDate(Year, Month, 1);
end;

function EndOfAMonth(Year, Month: Word): TDateTime;
begin
  Result := EncodeDateTime(Year, Month, DaysInAMonth(Year, Month), 23, 59, 59, 999);
end;

function StartOfAYear(Year: Word): TDateTime;
begin
  Result := StartOfAMonth(Year, 1);
end;

function EndOfAYear(Year: Word): TDateTime;
begin
  Result := EndOfAMonth(Year, 12);
end;

function StartOfTheYear(Value: TDateTime): TDateTime;
begin
  Result := StartOfAYear(YearOf(Value));
end;

function EndOfTheYear(Value: TDateTime): TDateTime;
begin
  Result := EndOfAYear(YearOf(Value));
end;

function StartOfTheMonth(Value: TDateTime): TDateTime;
begin
  Result := StartOfAMonth(YearOf(Value), MonthOf(Value));
end;

function EndOfTheMonth(Value: TDateTime): TDateTime;
begin
  Result := EndOfAMonth(YearOf(Value), MonthOf(Value));
end;

function StartOfTheDay(Value: TDateTime): TDateTime;
begin
  Result := Trunc(Value);
end;

function EndOfTheDay(Value: TDateTime): TDateTime;
begin
  with PartsOf(Value) do
    Result := EncodeDateTime(Year, Month, Day, 23, 59, 59, 999);
end;

function StartOfTheWeek(Value: TDateTime): TDateTime;
begin
  Result := Trunc(Value) - DayOfTheWeek(Value) + 1;
end;

function EndOfTheWeek(Value: TDateTime): TDateTime;
begin
  Result := EndOfTheDay(Value + 7 - DayOfTheWeek(Value));
end;

function DayOfTheYear(Value: TDateTime): Word;
begin
  Result := Trunc(Value - StartOfTheYear(Value) + 1);
end;

{ A week belongs to the year of its Thursday. }
function WeekOfTheYear(Value: TDateTime): Word;
begin
  Result := (DayOfTheYear(StartOfTheWeek(Value) + 3) + 6) div 7;
end;

function WeekOf(Value: TDateTime): Word;
begin
  Result := WeekOfTheYear(Value);
end;

function MilliSecondOfTheDay(Value: TDateTime): LongWord;
begin
  Result := DateTimeToTimeStamp(Value).Time;
end;

function SecondOfTheDay(Value: TDateTime): LongWord;
begin
  Result := MilliSecondOfTheDay(Value) div 1000;
end;

function MinuteOfTheDay(Value: TDateTime): Word;
begin
  Result := SecondOfTheDay(Value) div 60;
end;

function CompareDateTime(A, B: TDateTime): Integer;
begin
  if SameDateTime(A, B) then
    Result := 0
  else if SameDate(A, B) then
    Result := Signum(Abs(A) - Abs(B))
  else
    Result := CompareDate(A, B);
end;

function CompareDate(A, B: TDateTime): Integer;
begin
  Result := Signum(Trunc(A) - Trunc(B));
end;

function CompareTime(A, B: TDateTime): Integer;
begin
  if SameTime(A, B) then
    Result := 0
  else
    Result := Signum(Frac(A) - Frac(B));
end;

function SameDateTime(A, B: TDateTime): Boolean;
begin
  Result := Abs(A - B) < OneMillisecond;
end;

function SameDate(A, B: TDateTime): Boolean;
begin
  Result := CompareDate(A, B) = 0;
end;

function SameTime(A, B: TDateTime): Boolean;
begin
  Result := Frac(Abs(A - B)) < OneMillisecond;
end;

function IsSameDay(A, B: TDateTime): Boolean;
begin
  Result := (A >= Trunc(B)) and (A < Trunc(B) + 1);
end;

function DateTimeToUnix(Value: TDateTime): Int64;
begin
  Result := Instant(Value) div 1000 - Int64(UnixDateDelta) * SecsPerDay;
end;

function UnixToDateTime(Seconds: Int64): TDateTime;
begin
  Result := IncSecond(UnixDateDelta, Seconds);
end;

function DateToISO8601(Value: TDateTime; IsUTC: Boolean): string;
begin
  Result := FormatDateTime('yyyy"-"mm"-"dd"T"hh":"nn":"ss"."zzz"Z"', Value);
end;

function TryISO8601ToDate(const S: string; out Value: TDateTime; AsUTC: Boolean): Boolean;
var
  Digits, Zone: string;
  At: SizeInt;

  function Part(const From: string; First, Count: Integer): Integer;
  begin
    Result := StrToIntDef(Copy(From + '000000000', First, Count), 9999);
  end;

begin
  Digits := '';
  Zone := '';
  for At := 1 to Length(S) do
    if (Zone <> '') or (Length(Digits) > 8) and (S[At] in ['+', '-', 'Z']) then
      Zone := Zone + S[At]
    else if not (S[At] in ['-', ':', '.', 'T', ' ']) then
      Digits := Digits + S[At];
  Result := (Length(Digits) > 8) and TryEncodeDateTime(Part(Digits, 1, 4), Part(Digits, 5, 2),
    Part(Digits, 7, 2), Part(Digits, 9, 2), Part(Digits, 11, 2), Part(Digits, 13, 2),
    Part(Digits, 15, 3), Value);
  Zone := StringReplace(Zone, ':', '', []);
  if Result and (Length(Zone) > 1) then
    Value := IncMinute(Value, (2 * Ord(Zone[1] = '-') - 1) * (Part(Zone, 2, 2) * 60 + Part(Zone, 4, 2)));
end;

function ISO8601ToDate(const S: string; AsUTC: Boolean): TDateTime;
begin
  if not TryISO8601ToDate(S, Result, AsUTC) then
    raise EConvertError.Create('Invalid date/timestamp : "' + S + '"');
end;

end.
