{ A list of values of any type. }
program ArrayOfConst;
{$mode objfpc}{$H+}
uses SysUtils;

procedure Show(const Values: array of const);
var
  Index: integer;
begin
  for Index := 0 to High(Values) do
    with Values[Index] do
      case VType of
        vtInteger: writeln('integer ', VInteger);
        vtInt64: writeln('int64 ', VInt64^);
        vtQWord: writeln('qword ', VQWord^);
        vtBoolean: writeln('boolean ', VBoolean);
        vtChar: writeln('char ', VChar);
        vtExtended: writeln('real ', VExtended^:0:2);
        vtString: writeln('short ', VString^);
        vtAnsiString: writeln('string ', AnsiString(VAnsiString));
        vtPChar: writeln('PChar ', VPChar);
        vtObject: writeln('object ', VObject.ClassName);
        vtClass: writeln('class ', VClass.ClassName);
        vtPointer: writeln('pointer ', VPointer = nil);
      end;
  writeln(Length(Values), ' values');
end;

procedure Log(const Pattern: string; Values: array of const);
begin
  writeln(Format(Pattern, Values));
end;

var
  Short: string[9];
begin
  Short := 'brief';
  Show([1, 5000000000, High(qword), true, 'c', 2.5, Short, 'long', PChar('p'), TObject.Create, Exception, nil]);
  Show([]);
  Log('%-6s|%3d|%*d|%.2f|%x|%0:s %%', [Short, 7, 4, 12, 0.125, 255]);
end.
