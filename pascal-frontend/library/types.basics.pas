{ The arrays, points and rectangles of `Types`. }
unit Types.Basics;

{$mode objfpc}{$H+}

interface

type
  TBooleanDynArray = array of Boolean;
  TByteDynArray = array of Byte;
  TCardinalDynArray = array of Cardinal;
  TDoubleDynArray = array of Double;
  TInt64DynArray = array of Int64;
  TIntegerDynArray = array of Integer;
  TLongWordDynArray = array of LongWord;
  TQWordDynArray = array of QWord;
  TShortIntDynArray = array of ShortInt;
  TSingleDynArray = array of Single;
  TSmallIntDynArray = array of SmallInt;
  TStringDynArray = array of string;
  TWordDynArray = array of Word;
  TDuplicates = (dupIgnore, dupAccept, dupError);
  TPoint = record
    X, Y: Longint;
  end;
  TRect = record
    Left, Top, Right, Bottom: Longint;
  end;

function Point(X, Y: Longint): TPoint;
function Rect(Left, Top, Right, Bottom: Longint): TRect;
function PtInRect(const R: TRect; const P: TPoint): Boolean;

implementation

function Point(X, Y: Longint): TPoint;
begin
  Result.X := X;
  Result.Y := Y;
end;

function Rect(Left, Top, Right, Bottom: Longint): TRect;
begin
  Result.Left := Left;
  Result.Top := Top;
  Result.Right := Right;
  Result.Bottom := Bottom;
end;

function PtInRect(const R: TRect; const P: TPoint): Boolean;
begin
  Result := (P.X >= R.Left) and (P.X < R.Right) and (P.Y >= R.Top) and (P.Y < R.Bottom);
end;

end.
