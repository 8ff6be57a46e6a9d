{ Prints the results of arithmetic on many numbers, in many formats. }
program Numbers;
uses sysutils, math;
var
  i, n, width, places, code: longint;
  s: single;
  d, money: double;
  e, back: extended;
  t: string;
begin
  RandSeed := 1;
  for i := 1 to 3000 do
  begin
    e := Random - 0.5;
    e := e * IntPower(10, Random(24) - 10);
    d := e; s := e;
    n := Random(2000000) - 1000000;
    money := n / 1000;
    width := Random(32); places := Random(20);
    writeln('plain', s, d, e, money);
    writeln('width', s:width, d:width, e:width, money:width);
    writeln('fixed ', s:width:places, ' ', d:0:places, ' ', e:0:places, ' ', money:0:2, ' ', n / 64:0:places mod 7);
    writeln('mixed', s * n, s + d, d * 0.1, e / money, e - d, n * 1.5, n / 7, Sqrt(Abs(e)), Sqrt(Abs(d)), Sqr(s));
    writeln('whole ', Round(e), ' ', Trunc(d), ' ', Round(n / 2), ' ', Floor(money), ' ', Ceil(money), Int(d), Frac(d):18:12);
    writeln('bits ', n shl width, ' ', n shr width, ' ', n mod (width + 1), ' ', not n, ' ', int64(n) shl width);
    Str(d, t); Val(t, back, code);
    writeln('text', back, ' ', FloatToStr(d), ' ', FloatToStr(money), ' ', FormatFloat('#,##0.0#', money));
    writeln(Format('format %.2f %n %12.4e %g', [money, d, d, money]));
    { The last bit of these depends on the processor. }
    writeln('functions', Sin(money):18:12, Cos(money):18:12, ArcTan(d):18:12, Ln(Abs(d)):18:12, Exp(money / 100):20)
  end
end.
