{$macro on}
const Columns = {$if Width > 40} Width {$else} 40 {$endif};
begin WriteLn(Columns, ' columns on ', {$I %FPCTARGETOS%}) end.
