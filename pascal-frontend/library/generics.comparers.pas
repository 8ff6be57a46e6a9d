{ The comparers of `Generics.Defaults`. The hash is CRC-32C, as Free Pascal's is on x86-64, so
  that a dictionary lists its keys in the same order. }
unit Generics.Comparers;

{$mode objfpc}{$H+}

interface

uses SysUtils, System.Enumerators;

type
  generic IComparer<T> = interface
    function Compare(constref Left, Right: T): Integer;
  end;

  generic IEqualityComparer<T> = interface
    function Equals(constref Left, Right: T): Boolean;
    function GetHashCode(constref Value: T): UInt32;
  end;

  generic TComparisonFunc<T> = function(constref Left, Right: T): Integer;
  generic TOnComparison<T> = function(constref Left, Right: T): Integer of object;
  generic TEqualityComparisonFunc<T> = function(constref Left, Right: T): Boolean;
  generic THasherFunc<T> = function(constref Value: T): UInt32;

  generic TComparer<T> = class(TInterfacedObject, specialize IComparer<T>)
  private
    FFunction: specialize TComparisonFunc<T>;
    FMethod: specialize TOnComparison<T>;
  public
    class function Default: specialize IComparer<T>;
    class function Construct(By: specialize TComparisonFunc<T>): specialize IComparer<T>; overload;
    class function Construct(By: specialize TOnComparison<T>): specialize IComparer<T>; overload;
    function Compare(constref Left, Right: T): Integer; virtual;
  end;

  generic TEqualityComparer<T> = class(TInterfacedObject, specialize IEqualityComparer<T>)
  private
    FEquals: specialize TEqualityComparisonFunc<T>;
    FHash: specialize THasherFunc<T>;
  public
    class function Default: specialize IEqualityComparer<T>;
    class function Construct(Same: specialize TEqualityComparisonFunc<T>;
      Hash: specialize THasherFunc<T>): specialize IEqualityComparer<T>;
    function Equals(constref Left, Right: T): Boolean; virtual; reintroduce;
    function GetHashCode(constref Value: T): UInt32; virtual; reintroduce;
  end;

implementation

class function TComparer.Default: specialize IComparer<T>;
begin
  Result := TComparer.Create;
end;

class function TComparer.Construct(By: specialize TComparisonFunc<T>): specialize IComparer<T>;
var
  Made: TComparer;
begin
  Made := TComparer.Create;
  Made.FFunction := By;
  Result := Made;
end;

class function TComparer.Construct(By: specialize TOnComparison<T>): specialize IComparer<T>;
var
  Made: TComparer;
begin
  Made := TComparer.Create;
  Made.FMethod := By;
  Result := Made;
end;

function TComparer.Compare(constref Left, Right: T): Integer;
begin
  if Assigned(FFunction) then
    Result := FFunction(Left, Right)
  else if Assigned(FMethod) then
    Result := FMethod(Left, Right)
  else
    Result := Ord(KeyOf(Left) > KeyOf(Right)) - Ord(KeyOf(Left) < KeyOf(Right));
end;

class function TEqualityComparer.Default: specialize IEqualityComparer<T>;
begin
  Result := TEqualityComparer.Create;
end;

class function TEqualityComparer.Construct(Same: specialize TEqualityComparisonFunc<T>;
  Hash: specialize THasherFunc<T>): specialize IEqualityComparer<T>;
var
  Made: TEqualityComparer;
begin
  Made := TEqualityComparer.Create;
  Made.FEquals := Same;
  Made.FHash := Hash;
  Result := Made;
end;

function TEqualityComparer.Equals(constref Left, Right: T): Boolean;
begin
  if Assigned(FEquals) then
    Result := FEquals(Left, Right)
  else
    Result := KeyOf(Left) = KeyOf(Right);
end;

function TEqualityComparer.GetHashCode(constref Value: T): UInt32;
begin
  if Assigned(FHash) then
    Result := FHash(Value)
  else
    Result := HashOfKey(KeyOf(Value), SizeOf(T));
end;

var
  Remainders: array[Byte] of UInt32;

procedure FillRemainders;
var
  Index, Bit: Integer;
begin
  for Index := 0 to 255 do
  begin
    Remainders[Index] := Index;
    for Bit := 1 to 8 do
      Remainders[Index] := Remainders[Index] shr 1 xor (Remainders[Index] and 1) * $82F63B78;
  end;
end;

function HashOfKey(const Key: string; Size: Integer): UInt32; overload;
var
  C: Char;
begin
  if Remainders[1] = 0 then
    FillRemainders;
  Result := $FFFFFFFF;
  for C in Key do
    Result := Result shr 8 xor Remainders[Result and 255 xor Ord(C)];
  Result := Result xor $FFFFFFFF;
end;

function HashOfKey(Key: Int64; Size: Integer): UInt32; overload;
var
  I: Integer;
begin
  if Remainders[1] = 0 then
    FillRemainders;
  Result := $FFFFFFFF;
  for I := 0 to Size - 1 do
    Result := Result shr 8 xor Remainders[(Result xor Key shr (8 * I)) and 255];
  Result := Result xor $FFFFFFFF;
end;

function HashOfKey(Key: Extended; Size: Integer): UInt32; overload;
begin
  Result := HashOfKey(FloatToStr(Key), Size);
end;

end.
