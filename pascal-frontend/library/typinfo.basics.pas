{ The names of the values of an enumeration, which `TypeInfo` gives as an array. }
unit TypInfo.Basics;

{$mode objfpc}{$H+}

interface

uses SysUtils;

type
  PTypeInfo = array of string;

function GetEnumNameCount(Info: PTypeInfo): SizeInt;
function GetEnumName(Info: PTypeInfo; Value: Integer): string;
function GetEnumValue(Info: PTypeInfo; const Name: string): Integer;

implementation

function GetEnumNameCount(Info: PTypeInfo): SizeInt;
begin
  Result := Length(Info);
end;

function GetEnumName(Info: PTypeInfo; Value: Integer): string;
begin
  Result := Info[Value];
end;

function GetEnumValue(Info: PTypeInfo; const Name: string): Integer;
begin
  Result := High(Info);
  while (Result >= 0) and not SameText(Info[Result], Name) do
    Dec(Result);
end;

end.
