{ The enumerator of every container in the library. It asks for the item at each index in turn. }
unit System.Enumerators;

{$mode objfpc}{$H+}

interface

uses SysUtils.Exceptions;

type
  generic TIndexEnumerator<T> = class
  public type
    TFetch = function(Index: SizeInt; out Item: T): Boolean of object;
  private
    FFetch: TFetch;
    FNext: SizeInt;
    FCurrent: T;
  public
    constructor Create(Fetch: TFetch);
    function MoveNext: Boolean;
    function GetCurrent: T;
    property Current: T read FCurrent;
  end;

implementation

constructor TIndexEnumerator.Create(Fetch: TFetch);
begin
  FFetch := Fetch;
end;

function TIndexEnumerator.MoveNext: Boolean;
begin
  Result := FFetch(FNext, FCurrent);
  Inc(FNext);
end;

function TIndexEnumerator.GetCurrent: T;
begin
  Result := FCurrent;
end;

{ What KeyOf calls for a type that it can make no key of. }
function NoKey: string;
begin
  Result := '';
  raise ENotSupportedException.Create('Comparing or hashing values of this type is not supported');
end;

end.
