{ The settings by which `SysUtils` writes and reads numbers, dates and times. }
unit SysUtils.Settings;

{$mode objfpc}{$H+}

interface

type
  TFormatSettings = record
    CurrencyFormat, NegCurrFormat, CurrencyDecimals: Byte;
    ThousandSeparator, DecimalSeparator, DateSeparator, TimeSeparator, ListSeparator: Char;
    CurrencyString, ShortDateFormat, LongDateFormat: string;
    TimeAMString, TimePMString, ShortTimeFormat, LongTimeFormat: string;
    ShortMonthNames, LongMonthNames: array[1..12] of string;
    ShortDayNames, LongDayNames: array[1..7] of string;
    TwoDigitYearCenturyWindow: Word;
  end;

var
  DefaultFormatSettings: TFormatSettings = (
    CurrencyFormat: 1; NegCurrFormat: 5; CurrencyDecimals: 2;
    ThousandSeparator: ','; DecimalSeparator: '.'; DateSeparator: '-'; TimeSeparator: ':';
    ListSeparator: ',';
    CurrencyString: '$'; ShortDateFormat: 'd/m/y'; LongDateFormat: 'dd" "mmmm" "yyyy';
    TimeAMString: 'AM'; TimePMString: 'PM'; ShortTimeFormat: 'hh:nn'; LongTimeFormat: 'hh:nn:ss';
    ShortMonthNames: ('Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov',
      'Dec');
    LongMonthNames: ('January', 'February', 'March', 'April', 'May', 'June', 'July', 'August',
      'September', 'October', 'November', 'December');
    ShortDayNames: ('Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat');
    LongDayNames: ('Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday');
    TwoDigitYearCenturyWindow: 50);
  FormatSettings: TFormatSettings absolute DefaultFormatSettings;
  ThousandSeparator: Char absolute DefaultFormatSettings.ThousandSeparator;
  DecimalSeparator: Char absolute DefaultFormatSettings.DecimalSeparator;
  DateSeparator: Char absolute DefaultFormatSettings.DateSeparator;
  TimeSeparator: Char absolute DefaultFormatSettings.TimeSeparator;
  ShortDateFormat: string absolute DefaultFormatSettings.ShortDateFormat;
  LongDateFormat: string absolute DefaultFormatSettings.LongDateFormat;
  ShortTimeFormat: string absolute DefaultFormatSettings.ShortTimeFormat;
  LongTimeFormat: string absolute DefaultFormatSettings.LongTimeFormat;
  ShortMonthNames: array[1..12] of string absolute DefaultFormatSettings.ShortMonthNames;
  LongMonthNames: array[1..12] of string absolute DefaultFormatSettings.LongMonthNames;
  ShortDayNames: array[1..7] of string absolute DefaultFormatSettings.ShortDayNames;
  LongDayNames: array[1..7] of string absolute DefaultFormatSettings.LongDayNames;

implementation

end.
