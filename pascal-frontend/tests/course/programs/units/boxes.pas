unit Boxes;

{$mode objfpc}{$H+}

interface

const
  Other = 'box';

type
  generic TBox<T> = class
  private
    FValue: T;
  public
    constructor Create(const AValue: T);
    function Describe: string;
    property Value: T read FValue;
  end;

generic function Sum<T>(const Values: array of T): T;

implementation

uses SysUtils;

constructor TBox.Create(const AValue: T);
begin
  FValue := AValue
end;

function TBox.Describe: string;
begin
  Result := Other + ' of ' + IntToStr(SizeOf(T))
end;

generic function Sum<T>(const Values: array of T): T;
var
  I: integer;
begin
  Result := Default(T);
  for I := 0 to High(Values) do
    Result := Result + Values[I]
end;

end.
