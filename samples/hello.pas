program Hello; { greets twice }
begin
  writeln('It''s me'#33, $2A)
end.
