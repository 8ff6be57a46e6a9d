{ Small types, constants and routines of `system`. }
unit System.Basics;

{$mode objfpc}{$H+}

interface

type
  UTF8String = AnsiString;
  RawByteString = AnsiString;
  ValReal = Extended;
  THandle = Longint;
  TDateTime = Double;
  TDate = TDateTime;
  TTime = TDateTime;
  TBoundArray = array of SizeInt;
  TTextLineBreakStyle = (tlbsLF, tlbsCRLF, tlbsCR);
  generic TArray<T> = array of T;

const
  DirectorySeparator = '/';
  DriveSeparator = '';
  ExtensionSeparator = '.';
  PathSeparator = ':';
  MaxSIntValue = High(Int64);

var
  ExitCode: Longint = 0;

procedure SetTextBuf(var F: Text; var Buffer; Size: SizeInt = 0);
procedure UniqueString(var S: string);
procedure RunError(Code: Word = 0);
function InterlockedIncrement(var Target: Longint): Longint;
function InterlockedDecrement(var Target: Longint): Longint;
function InterlockedExchange(var Target: Longint; Source: Longint): Longint;

implementation

{ The size of a buffer changes nothing that a program can see. }
procedure SetTextBuf(var F: Text; var Buffer; Size: SizeInt);
begin
end;

{ Strings are never shared. }
procedure UniqueString(var S: string);
begin
end;

procedure RunError(Code: Word);
begin
  WriteLn(StdErr, 'Runtime error ', Code);
  Halt(Code);
end;

function InterlockedIncrement(var Target: Longint): Longint;
begin
  Inc(Target);
  Result := Target;
end;

function InterlockedDecrement(var Target: Longint): Longint;
begin
  Dec(Target);
  Result := Target;
end;

function InterlockedExchange(var Target: Longint; Source: Longint): Longint;
begin
  Result := Target;
  Target := Source;
end;

end.
