program Errors;
{ Each statement holds one lexical error, and scanning goes on after each. }
var
  price, total: real;
begin
  price := 2.5e+;
  total := price ? 3;
  total := 123456789012345678901234567890;
  total := %1021;
  writeln("Total:", total);
  total := price – 1;
  writeln('Thank you);
  { This comment is never closed.
end.
