program OwnUnits;

{ Units in three modes, a circle, hidden and overloaded names, and the order of start and end. }

uses math, TRACING, Course.Parity, Stacks;

var
  s: Stacks.TStack;
  size: integer;

function Describe(c: char): string; overload;
begin
  Describe := 'the character ' + c
end;

begin
  size := 3;
  Stacks.size := 7;
  writeln(OwnUnits.size, ' ', Stacks.size, ' ', SizeOf(size), ' ', SizeOf(Stacks.size));
  Clear(s);
  Push(s, 70000);
  Stacks.Push(s, Capacity);
  writeln(Pop(s), ' ', Pop(s), ' ', Stacks.Red, ' ', ord(Green));
  writeln(Course.Parity.IsEven(10), ' ', IsEven(7));
  writeln(Max(1, 2), ' ', math.Max(1, 2));
  writeln(Describe('x'), ', ', Describe(5), ', ', Describe(true));
  Tracing.Note('main');
  System.Halt(size - 3);
  writeln('not reached')
end.
