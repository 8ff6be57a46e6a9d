program Freed;
{$mode objfpc}
type
  TPet = class
    Name: string
  end;
var
  Pet, Same: TPet;
begin
  Pet := TPet.Create;
  Pet.Name := 'Rex';
  Same := Pet;
  writeln(Same.Name);
  Pet.Free;
  writeln(Same.Name)
end.
