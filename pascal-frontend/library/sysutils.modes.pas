{ The modes in which a file stream is opened. }
unit SysUtils.Modes;

{$mode objfpc}{$H+}

interface

const
  fmOpenRead = 0;
  fmOpenWrite = 1;
  fmOpenReadWrite = 2;
  fmShareCompat = 0;
  fmShareExclusive = $10;
  fmShareDenyWrite = $20;
  fmShareDenyRead = $30;
  fmShareDenyNone = $40;

implementation

end.
