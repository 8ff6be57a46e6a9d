unit Tracing;

interface

procedure Note(const what: string);
function Describe(b: boolean): string; overload;

implementation

var
  notes: integer;

procedure Note(const what: string);
begin
  Inc(notes);
  writeln(notes, ': ', what);
  Flush(output)
end;

function Describe(b: boolean): string;
begin
  if b then Describe := 'yes' else Describe := 'no'
end;

initialization
  Note('Tracing starts');
finalization
  Note('Tracing ends');
end.
