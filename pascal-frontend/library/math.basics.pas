{ The routines and constants of `Math` that are not predefined. }
unit Math.Basics;

{$mode objfpc}{$H+}

interface

uses Math;

type
  TValueRelationship = -1..1;
  TValueSign = -1..1;

const
  LessThanValue = -1;
  EqualsValue = 0;
  GreaterThanValue = 1;
  NegativeValue = -1;
  ZeroValue = 0;
  PositiveValue = 1;
  MinSingle = 1.1754943508e-38;
  MaxSingle = 3.4028234664e+38;
  MinDouble = 2.2250738585072014e-308;
  MaxDouble = 1.7976931348623157e+308;

function IfThen(Condition: Boolean; IfTrue: Integer; IfFalse: Integer = 0): Integer; overload;
function IfThen(Condition: Boolean; IfTrue: Int64; IfFalse: Int64 = 0): Int64; overload;
function IfThen(Condition: Boolean; IfTrue: Double; IfFalse: Double = 0): Double; overload;
function IsZero(A: Single; Epsilon: Single = 0): Boolean; overload;
function SameValue(A, B: Single; Epsilon: Single = 0): Boolean; overload;
function CompareValue(A, B: Single; Epsilon: Single = 0): TValueRelationship; overload;
function IsZero(A: Double; Epsilon: Double = 0): Boolean; overload;
function SameValue(A, B: Double; Epsilon: Double = 0): Boolean; overload;
function CompareValue(A, B: Double; Epsilon: Double = 0): TValueRelationship; overload;
function IsZero(A: Extended; Epsilon: Extended = 0): Boolean; overload;
function SameValue(A, B: Extended; Epsilon: Extended = 0): Boolean; overload;
function CompareValue(A, B: Extended; Epsilon: Extended = 0): TValueRelationship; overload;
function CompareValue(A, B: Int64): TValueRelationship; overload;
function IsNan(Value: Extended): Boolean;
function IsInfinite(Value: Extended): Boolean;
function Floor64(Value: Extended): Int64;
function Ceil64(Value: Extended): Int64;
function FMod(A, B: Single): Single; overload;
function FMod(A, B: Double): Double; overload;
function FMod(A, B: Extended): Extended; overload;
function Ldexp(Value: Extended; Exponent: Integer): Extended;
function SimpleRoundTo(Value: Single; Digits: Integer = -2): Single; overload;
function SimpleRoundTo(Value: Double; Digits: Integer = -2): Double; overload;
function SimpleRoundTo(Value: Extended; Digits: Integer = -2): Extended; overload;
function Sec(X: Extended): Extended;
function Csc(X: Extended): Extended;
function Secant(X: Extended): Extended;
function Cosecant(X: Extended): Extended;
function ArcSinh(X: Extended): Extended;
function ArcCosh(X: Extended): Extended;
function ArcTanh(X: Extended): Extended;
function DegToGrad(X: Extended): Extended;
function GradToDeg(X: Extended): Extended;
function GradToRad(X: Extended): Extended;
function RadToGrad(X: Extended): Extended;
procedure SinCos(Angle: Single; out Sine, Cosine: Single); overload;
procedure SinCos(Angle: Double; out Sine, Cosine: Double); overload;
procedure SinCos(Angle: Extended; out Sine, Cosine: Extended); overload;
procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: Word); overload;
procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: SmallInt); overload;
procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: Longint); overload;
procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: Cardinal); overload;
procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: Int64); overload;
function RandomFrom(const Values: array of Integer): Integer; overload;
function RandomFrom(const Values: array of Double): Double; overload;
function MinValue(const Data: array of Integer): Integer; overload;
function MinValue(const Data: array of Single): Single; overload;
function MinValue(const Data: array of Double): Double; overload;
function MinValue(const Data: array of Extended): Extended; overload;
function MaxValue(const Data: array of Integer): Integer; overload;
function MaxValue(const Data: array of Single): Single; overload;
function MaxValue(const Data: array of Double): Double; overload;
function MaxValue(const Data: array of Extended): Extended; overload;
function MinIntValue(const Data: array of Integer): Integer;
function MaxIntValue(const Data: array of Integer): Integer;
function SumInt(const Data: array of Integer): Int64; overload;
function Mean(const Data: array of Integer): Extended; overload;
function SumInt(const Data: array of Int64): Int64; overload;
function Mean(const Data: array of Int64): Extended; overload;
function Sum(const Data: array of Double): Extended; overload;
function SumOfSquares(const Data: array of Double): Extended; overload;
function Mean(const Data: array of Double): Extended; overload;
function Norm(const Data: array of Double): Extended; overload;
function TotalVariance(const Data: array of Double): Extended; overload;
function Variance(const Data: array of Double): Extended; overload;
function PopnVariance(const Data: array of Double): Extended; overload;
function StdDev(const Data: array of Double): Extended; overload;
function PopnStdDev(const Data: array of Double): Extended; overload;
function Sum(const Data: array of Extended): Extended; overload;
function SumOfSquares(const Data: array of Extended): Extended; overload;
function Mean(const Data: array of Extended): Extended; overload;
function Norm(const Data: array of Extended): Extended; overload;
function TotalVariance(const Data: array of Extended): Extended; overload;
function Variance(const Data: array of Extended): Extended; overload;
function PopnVariance(const Data: array of Extended): Extended; overload;
function StdDev(const Data: array of Extended): Extended; overload;
function PopnStdDev(const Data: array of Extended): Extended; overload;

implementation

function IfThen(Condition: Boolean; IfTrue: Integer; IfFalse: Integer): Integer;
begin
  if Condition then
    Result := IfTrue
  else
    Result := IfFalse;
end;

function IfThen(Condition: Boolean; IfTrue: Int64; IfFalse: Int64): Int64;
begin
  if Condition then
    Result := IfTrue
  else
    Result := IfFalse;
end;

function IfThen(Condition: Boolean; IfTrue: Double; IfFalse: Double): Double;
begin
  if Condition then
    Result := IfTrue
  else
    Result := IfFalse;
end;

function IsZero(A: Single; Epsilon: Single): Boolean;
begin
  if Epsilon = 0 then
    Epsilon := 1e-4;
  Result := Abs(A) <= Epsilon;
end;

function SameValue(A, B: Single; Epsilon: Single): Boolean;
begin
  if Epsilon = 0 then
    Epsilon := Max(Min(Abs(A), Abs(B)) * 1e-4, 1e-4);
  Result := Abs(A - B) <= Epsilon;
end;

function CompareValue(A, B: Single; Epsilon: Single): TValueRelationship;
begin
  Result := Ord(Abs(A - B) > Epsilon) * Sign(A - B);
end;

function IsZero(A: Double; Epsilon: Double): Boolean;
begin
  if Epsilon = 0 then
    Epsilon := 1e-12;
  Result := Abs(A) <= Epsilon;
end;

function SameValue(A, B: Double; Epsilon: Double): Boolean;
begin
  if Epsilon = 0 then
    Epsilon := Max(Min(Abs(A), Abs(B)) * 1e-12, 1e-12);
  Result := Abs(A - B) <= Epsilon;
end;

function CompareValue(A, B: Double; Epsilon: Double): TValueRelationship;
begin
  Result := Ord(Abs(A - B) > Epsilon) * Sign(A - B);
end;

function IsZero(A: Extended; Epsilon: Extended): Boolean;
begin
  if Epsilon = 0 then
    Epsilon := 1e-16;
  Result := Abs(A) <= Epsilon;
end;

function SameValue(A, B: Extended; Epsilon: Extended): Boolean;
begin
  if Epsilon = 0 then
    Epsilon := Max(Min(Abs(A), Abs(B)) * 1e-16, 1e-16);
  Result := Abs(A - B) <= Epsilon;
end;

function CompareValue(A, B: Extended; Epsilon: Extended): TValueRelationship;
begin
  Result := Ord(Abs(A - B) > Epsilon) * Sign(A - B);
end;

function CompareValue(A, B: Int64): TValueRelationship;
begin
  Result := Ord(A > B) - Ord(A < B);
end;

function IsNan(Value: Extended): Boolean;
begin
  Result := Value <> Value;
end;

function IsInfinite(Value: Extended): Boolean;
begin
  Result := (Value <> 0) and (Value / 2 = Value);
end;

function Floor64(Value: Extended): Int64;
begin
  Result := Trunc(Value) - Ord(Frac(Value) < 0);
end;

function Ceil64(Value: Extended): Int64;
begin
  Result := Trunc(Value) + Ord(Frac(Value) > 0);
end;

function FMod(A, B: Single): Single;
begin
  Result := A - B * Int(A / B);
end;

function FMod(A, B: Double): Double;
begin
  Result := A - B * Int(A / B);
end;

function FMod(A, B: Extended): Extended;
begin
  Result := A - B * Int(A / B);
end;

function Ldexp(Value: Extended; Exponent: Integer): Extended;
begin
  Result := Value * IntPower(2, Exponent);
end;

function SimpleRoundTo(Value: Single; Digits: Integer): Single;
var
  Scale: Single;
begin
  Scale := IntPower(10, -Digits);
  Result := Int(Value * Scale + Sign(Value) * 0.5) / Scale;
end;

function SimpleRoundTo(Value: Double; Digits: Integer): Double;
var
  Scale: Double;
begin
  Scale := IntPower(10, -Digits);
  Result := Int(Value * Scale + Sign(Value) * 0.5) / Scale;
end;

function SimpleRoundTo(Value: Extended; Digits: Integer): Extended;
var
  Scale: Extended;
begin
  Scale := IntPower(10, -Digits);
  Result := Int(Value * Scale + Sign(Value) * 0.5) / Scale;
end;

function Sec(X: Extended): Extended;
begin
  Result := 1 / Cos(X);
end;

function Csc(X: Extended): Extended;
begin
  Result := 1 / Sin(X);
end;

function Secant(X: Extended): Extended;
begin
  Result := Sec(X);
end;

function Cosecant(X: Extended): Extended;
begin
  Result := Csc(X);
end;

function ArcSinh(X: Extended): Extended;
begin
  Result := Sign(X) * Ln(Abs(X) + Sqrt(1 + X * X));
end;

function ArcCosh(X: Extended): Extended;
begin
  Result := Ln(X + Sqrt(X * X - 1));
end;

function ArcTanh(X: Extended): Extended;
begin
  Result := Ln((1 + X) / (1 - X)) / 2;
end;

function DegToGrad(X: Extended): Extended;
begin
  Result := X * (200.0 / 180.0);
end;

function GradToDeg(X: Extended): Extended;
begin
  Result := X * (180.0 / 200.0);
end;

function GradToRad(X: Extended): Extended;
begin
  Result := X * (Pi / 200);
end;

function RadToGrad(X: Extended): Extended;
begin
  Result := X * (200 / Pi);
end;

procedure SinCos(Angle: Single; out Sine, Cosine: Single);
begin
  Sine := Sin(Angle);
  Cosine := Cos(Angle);
end;

procedure SinCos(Angle: Double; out Sine, Cosine: Double);
begin
  Sine := Sin(Angle);
  Cosine := Cos(Angle);
end;

procedure SinCos(Angle: Extended; out Sine, Cosine: Extended);
begin
  Sine := Sin(Angle);
  Cosine := Cos(Angle);
end;

procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: Word);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: SmallInt);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: Longint);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: Cardinal);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: Int64);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

function RandomFrom(const Values: array of Integer): Integer;
begin
  Result := Values[Random(Length(Values))];
end;

function RandomFrom(const Values: array of Double): Double;
begin
  Result := Values[Random(Length(Values))];
end;

function MinValue(const Data: array of Integer): Integer;
var
  Value: Integer;
begin
  Result := Data[0];
  for Value in Data do
    Result := Min(Result, Value);
end;

function MinValue(const Data: array of Single): Single;
var
  Value: Single;
begin
  Result := Data[0];
  for Value in Data do
    Result := Min(Result, Value);
end;

function MinValue(const Data: array of Double): Double;
var
  Value: Double;
begin
  Result := Data[0];
  for Value in Data do
    Result := Min(Result, Value);
end;

function MinValue(const Data: array of Extended): Extended;
var
  Value: Extended;
begin
  Result := Data[0];
  for Value in Data do
    Result := Min(Result, Value);
end;

function MaxValue(const Data: array of Integer): Integer;
var
  Value: Integer;
begin
  Result := Data[0];
  for Value in Data do
    Result := Max(Result, Value);
end;

function MaxValue(const Data: array of Single): Single;
var
  Value: Single;
begin
  Result := Data[0];
  for Value in Data do
    Result := Max(Result, Value);
end;

function MaxValue(const Data: array of Double): Double;
var
  Value: Double;
begin
  Result := Data[0];
  for Value in Data do
    Result := Max(Result, Value);
end;

function MaxValue(const Data: array of Extended): Extended;
var
  Value: Extended;
begin
  Result := Data[0];
  for Value in Data do
    Result := Max(Result, Value);
end;

function MinIntValue(const Data: array of Integer): Integer;
begin
  Result := MinValue(Data);
end;

function MaxIntValue(const Data: array of Integer): Integer;
begin
  Result := MaxValue(Data);
end;

function SumInt(const Data: array of Integer): Int64;
var
  Value: Integer;
begin
  Result := 0;
  for Value in Data do
    Result := Result + Value;
end;

function Mean(const Data: array of Integer): Extended;
begin
  Result := SumInt(Data);
  Result := Result / Length(Data);
end;

function SumInt(const Data: array of Int64): Int64;
var
  Value: Int64;
begin
  Result := 0;
  for Value in Data do
    Result := Result + Value;
end;

function Mean(const Data: array of Int64): Extended;
begin
  Result := SumInt(Data);
  Result := Result / Length(Data);
end;

function Sum(const Data: array of Double): Extended;
var
  Value: Double;
begin
  Result := 0;
  for Value in Data do
    Result := Result + Value;
end;

function SumOfSquares(const Data: array of Double): Extended;
var
  Value: Double;
begin
  Result := 0;
  for Value in Data do
    Result := Result + Sqr(Value);
end;

function Mean(const Data: array of Double): Extended;
begin
  Result := Sum(Data) / Length(Data);
end;

function Norm(const Data: array of Double): Extended;
begin
  Result := Sqrt(SumOfSquares(Data));
end;

function TotalVariance(const Data: array of Double): Extended;
var
  Middle, Value: Extended;
begin
  Middle := Mean(Data);
  Result := 0;
  for Value in Data do
    Result := Result + Sqr(Value - Middle);
end;

function Variance(const Data: array of Double): Extended;
begin
  Result := TotalVariance(Data) / Max(Length(Data) - 1, 1);
end;

function PopnVariance(const Data: array of Double): Extended;
begin
  Result := TotalVariance(Data) / Length(Data);
end;

function StdDev(const Data: array of Double): Extended;
begin
  Result := Sqrt(Variance(Data));
end;

function PopnStdDev(const Data: array of Double): Extended;
begin
  Result := Sqrt(PopnVariance(Data));
end;

function Sum(const Data: array of Extended): Extended;
var
  Value: Extended;
begin
  Result := 0;
  for Value in Data do
    Result := Result + Value;
end;

function SumOfSquares(const Data: array of Extended): Extended;
var
  Value: Extended;
begin
  Result := 0;
  for Value in Data do
    Result := Result + Sqr(Value);
end;

function Mean(const Data: array of Extended): Extended;
begin
  Result := Sum(Data) / Length(Data);
end;

function Norm(const Data: array of Extended): Extended;
begin
  Result := Sqrt(SumOfSquares(Data));
end;

function TotalVariance(const Data: array of Extended): Extended;
var
  Middle, Value: Extended;
begin
  Middle := Mean(Data);
  Result := 0;
  for Value in Data do
    Result := Result + Sqr(Value - Middle);
end;

function Variance(const Data: array of Extended): Extended;
begin
  Result := TotalVariance(Data) / Max(Length(Data) - 1, 1);
end;

function PopnVariance(const Data: array of Extended): Extended;
begin
  Result := TotalVariance(Data) / Length(Data);
end;

function StdDev(const Data: array of Extended): Extended;
begin
  Result := Sqrt(Variance(Data));
end;

function PopnStdDev(const Data: array of Extended): Extended;
begin
  Result := Sqrt(PopnVariance(Data));
end;

end.
