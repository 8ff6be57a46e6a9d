{ Operators that a program defines, as Free Pascal writes them. }
program Operators;
{$mode objfpc}{$H+}

type
  TFraction = record Top, Bottom: integer end;

operator + (const A, B: TFraction) Sum: TFraction;
begin
  Sum.Top := A.Top * B.Bottom + B.Top * A.Bottom;
  Sum.Bottom := A.Bottom * B.Bottom;
end;

operator / (const A: TFraction; N: integer): TFraction;
begin
  Result := A;
  Result.Bottom *= N;
end;

operator := (N: integer): TFraction;
begin
  Result.Top := N;
  Result.Bottom := 1;
end;

operator = (const A, B: TFraction): boolean;
begin
  Result := A.Top * B.Bottom = B.Top * A.Bottom;
end;

operator < (const A, B: TFraction): boolean;
begin
  Result := A.Top * B.Bottom < B.Top * A.Bottom;
end;

operator * (const Text: string; Times: integer): string;
begin
  if Times = 0 then Result := '' else Result := Text + Text * (Times - 1);
end;

operator in (const Part, Text: string): boolean;
begin
  Result := Pos(Part, Text) > 0;
end;

procedure Show(const A: TFraction);
begin
  writeln(A.Top, '/', A.Bottom);
end;

var
  Half, Sum: TFraction;
begin
  Half := TFraction(1) / 2;
  Sum := Half + Half / 3;
  Sum += 2;
  Show(Sum);
  Show(4);
  writeln(Half + Half = 1, ' ', Half <> Sum, ' ', Sum < Half);
  writeln('ab' * 3, ' ', 'ell' in 'hello');
end.
