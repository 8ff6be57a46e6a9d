{ The predefined conversions of reals again, for a program that names the format settings. }
unit SysUtils.Localized;

{$mode objfpc}{$H+}

interface

uses SysUtils, SysUtils.Exceptions, SysUtils.Settings;

function FloatToStr(Value: Single; const Settings: TFormatSettings): string; overload;
function FloatToStr(Value: Single): string; overload;
function FloatToStr(Value: Int64; const Settings: TFormatSettings): string; overload;
function FloatToStr(Value: Int64): string; overload;
function FloatToStrF(Value: Int64; Format, Precision, Digits: Integer;
  const Settings: TFormatSettings): string; overload;
function FloatToStrF(Value: Int64; Format, Precision, Digits: Integer): string; overload;
function FloatToStrF(Value: Single; Format, Precision, Digits: Integer;
  const Settings: TFormatSettings): string; overload;
function FloatToStrF(Value: Single; Format, Precision, Digits: Integer): string; overload;
function FloatToStr(Value: Double; const Settings: TFormatSettings): string; overload;
function FloatToStr(Value: Double): string; overload;
function FloatToStrF(Value: Double; Format, Precision, Digits: Integer;
  const Settings: TFormatSettings): string; overload;
function FloatToStrF(Value: Double; Format, Precision, Digits: Integer): string; overload;
function FloatToStr(Value: Extended; const Settings: TFormatSettings): string; overload;
function FloatToStr(Value: Extended): string; overload;
function FloatToStrF(Value: Extended; Format, Precision, Digits: Integer;
  const Settings: TFormatSettings): string; overload;
function FloatToStrF(Value: Extended; Format, Precision, Digits: Integer): string; overload;
function FormatFloat(const Format: string; Value: Extended;
  const Settings: TFormatSettings): string; overload;
function FormatFloat(const Format: string; Value: Extended): string; overload;
function TryStrToFloat(const S: string; out Value: Single;
  const Settings: TFormatSettings): Boolean; overload;
function TryStrToFloat(const S: string; out Value: Single): Boolean; overload;
function TryStrToFloat(const S: string; out Value: Double;
  const Settings: TFormatSettings): Boolean; overload;
function TryStrToFloat(const S: string; out Value: Double): Boolean; overload;
function TryStrToFloat(const S: string; out Value: Extended;
  const Settings: TFormatSettings): Boolean; overload;
function TryStrToFloat(const S: string; out Value: Extended): Boolean; overload;
function StrToFloatDef(const S: string; Default: Extended;
  const Settings: TFormatSettings): Extended; overload;
function StrToFloatDef(const S: string; Default: Extended): Extended; overload;
function StrToFloat(const S: string; const Settings: TFormatSettings): Extended; overload;
function StrToFloat(const S: string): Extended; overload;
function Format(const Pattern: string; const Values: array of const;
  const Settings: TFormatSettings): string; overload;
function Format(const Pattern: string; const Values: array of const): string; overload;

implementation

function Localize(const Number: string; const Settings: TFormatSettings): string;
var
  C: Char;
begin
  Result := '';
  for C in Number do
    if C = '.' then
      Result := Result + Settings.DecimalSeparator
    else if C <> ',' then
      Result := Result + C
    else if Settings.ThousandSeparator <> #0 then
      Result := Result + Settings.ThousandSeparator;
end;

function FloatToStr(Value: Single; const Settings: TFormatSettings): string;
begin
  Result := Localize(SysUtils.FloatToStr(Value), Settings);
end;

function FloatToStr(Value: Single): string;
begin
  Result := FloatToStr(Value, DefaultFormatSettings);
end;

function FloatToStrF(Value: Single; Format, Precision, Digits: Integer;
  const Settings: TFormatSettings): string;
begin
  Result := Localize(SysUtils.FloatToStrF(Value, Format, Precision, Digits), Settings);
end;

function FloatToStrF(Value: Single; Format, Precision, Digits: Integer): string;
begin
  Result := FloatToStrF(Value, Format, Precision, Digits, DefaultFormatSettings);
end;

function FloatToStr(Value: Double; const Settings: TFormatSettings): string;
begin
  Result := Localize(SysUtils.FloatToStr(Value), Settings);
end;

function FloatToStr(Value: Double): string;
begin
  Result := FloatToStr(Value, DefaultFormatSettings);
end;

function FloatToStrF(Value: Double; Format, Precision, Digits: Integer;
  const Settings: TFormatSettings): string;
begin
  Result := Localize(SysUtils.FloatToStrF(Value, Format, Precision, Digits), Settings);
end;

function FloatToStrF(Value: Double; Format, Precision, Digits: Integer): string;
begin
  Result := FloatToStrF(Value, Format, Precision, Digits, DefaultFormatSettings);
end;

function FloatToStr(Value: Extended; const Settings: TFormatSettings): string;
begin
  Result := Localize(SysUtils.FloatToStr(Value), Settings);
end;

function FloatToStr(Value: Extended): string;
begin
  Result := FloatToStr(Value, DefaultFormatSettings);
end;

function FloatToStrF(Value: Extended; Format, Precision, Digits: Integer;
  const Settings: TFormatSettings): string;
begin
  Result := Localize(SysUtils.FloatToStrF(Value, Format, Precision, Digits), Settings);
end;

function FloatToStrF(Value: Extended; Format, Precision, Digits: Integer): string;
begin
  Result := FloatToStrF(Value, Format, Precision, Digits, DefaultFormatSettings);
end;

function FloatToStr(Value: Int64): string;
begin
  Result := FloatToStr(Extended(Value));
end;

function FloatToStr(Value: Int64; const Settings: TFormatSettings): string;
begin
  Result := FloatToStr(Extended(Value), Settings);
end;

function FloatToStrF(Value: Int64; Format, Precision, Digits: Integer;
  const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Extended(Value), Format, Precision, Digits, Settings);
end;

function FloatToStrF(Value: Int64; Format, Precision, Digits: Integer): string;
begin
  Result := FloatToStrF(Extended(Value), Format, Precision, Digits);
end;

function FormatFloat(const Format: string; Value: Extended;
  const Settings: TFormatSettings): string;
var
  Marked: string;
  Quote: Char;
  I: SizeInt;
begin
  { Between quotes, #1 and #2 stand for a point and a comma while the number is localized. }
  Marked := Format;
  Quote := #0;
  for I := 1 to Length(Format) do
    if Format[I] = Quote then
      Quote := #0
    else if (Quote = #0) and (Format[I] in ['"', '''']) then
      Quote := Format[I]
    else if (Quote <> #0) and (Format[I] in ['.', ',']) then
      Marked[I] := Chr(Pos(Format[I], '.,'));
  Result := Localize(SysUtils.FormatFloat(Marked, Value), Settings);
  for I := 1 to Length(Result) do
    if Result[I] in [#1, #2] then
      Result[I] := Copy('.,', Ord(Result[I]), 1)[1];
end;

function FormatFloat(const Format: string; Value: Extended): string;
begin
  Result := FormatFloat(Format, Value, DefaultFormatSettings);
end;

function TryStrToFloat(const S: string; out Value: Single;
  const Settings: TFormatSettings): Boolean;
begin
  Result := ((Settings.DecimalSeparator = '.') or (Pos('.', S) = 0))
    and SysUtils.TryStrToFloat(StringReplace(S, Settings.DecimalSeparator, '.', []), Value);
end;

function TryStrToFloat(const S: string; out Value: Single): Boolean;
begin
  Result := TryStrToFloat(S, Value, DefaultFormatSettings);
end;

function TryStrToFloat(const S: string; out Value: Double;
  const Settings: TFormatSettings): Boolean;
begin
  Result := ((Settings.DecimalSeparator = '.') or (Pos('.', S) = 0))
    and SysUtils.TryStrToFloat(StringReplace(S, Settings.DecimalSeparator, '.', []), Value);
end;

function TryStrToFloat(const S: string; out Value: Double): Boolean;
begin
  Result := TryStrToFloat(S, Value, DefaultFormatSettings);
end;

function TryStrToFloat(const S: string; out Value: Extended;
  const Settings: TFormatSettings): Boolean;
begin
  Result := ((Settings.DecimalSeparator = '.') or (Pos('.', S) = 0))
    and SysUtils.TryStrToFloat(StringReplace(S, Settings.DecimalSeparator, '.', []), Value);
end;

function TryStrToFloat(const S: string; out Value: Extended): Boolean;
begin
  Result := TryStrToFloat(S, Value, DefaultFormatSettings);
end;

function StrToFloatDef(const S: string; Default: Extended;
  const Settings: TFormatSettings): Extended;
begin
  if not TryStrToFloat(S, Result, Settings) then
    Result := Default;
end;

function StrToFloatDef(const S: string; Default: Extended): Extended;
begin
  Result := StrToFloatDef(S, Default, DefaultFormatSettings);
end;

function StrToFloat(const S: string; const Settings: TFormatSettings): Extended;
begin
  if not TryStrToFloat(S, Result, Settings) then
    raise EConvertError.Create('"' + S + '" is an invalid float');
end;

function StrToFloat(const S: string): Extended;
begin
  Result := StrToFloat(S, DefaultFormatSettings);
end;

function Format(const Pattern: string; const Values: array of const;
  const Settings: TFormatSettings): string;
var
  Plain, Marked, Marks: string;
  I: SizeInt;
  IsInside: Boolean;
begin
  { Each conversion of a real is put between #1 and #2, so that its result can be found. }
  Marks := '';
  IsInside := False;
  for I := 1 to Length(Pattern) do
    if not IsInside then
    begin
      IsInside := Pattern[I] = '%';
      Plain := Pattern[I];
      if not IsInside then
        Marks := Marks + Plain;
    end
    else
    begin
      Plain := Plain + Pattern[I];
      IsInside := Pattern[I] in ['0'..'9', ':', '-', '.', '*'];
      if UpCase(Pattern[I]) in ['E', 'F', 'G', 'M', 'N'] then
        Marks := Marks + #1 + Plain + #2
      else if not IsInside then
        Marks := Marks + Plain;
    end;
  if IsInside then
    Marks := Marks + Plain;
  Marked := SysUtils.Format(Marks, Values);
  Result := '';
  IsInside := False;
  for I := 1 to Length(Marked) do
    if Marked[I] in [#1, #2] then
      IsInside := Marked[I] = #1
    else if IsInside then
      Result := Result + Localize(Marked[I], Settings)
    else
      Result := Result + Marked[I];
end;

function Format(const Pattern: string; const Values: array of const): string;
begin
  Result := Format(Pattern, Values, DefaultFormatSettings);
end;

end.
