{ What every program that uses Object Pascal stands on. }
unit System.Objects;

{$mode objfpc}{$H+}

interface

implementation

end.
