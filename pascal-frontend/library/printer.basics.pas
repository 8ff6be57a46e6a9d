{ Turbo Pascal's `Printer`. There is no printer, so what is written to it goes to standard error. }
unit Printer.Basics;

{$mode objfpc}{$H+}

interface

var
  Lst: Text absolute StdErr;

implementation

end.
