unit Stacks;

{$mode objfpc}

interface

const
  Capacity = 10;

type
  TColour = (Red, Green);
  TStack = record
    items: array[1..Capacity] of integer;
    top: 0..Capacity
  end;

var
  size: integer;

procedure Clear(out s: TStack);
procedure Push(var s: TStack; n: integer);
function Pop(var s: TStack): integer;
function Max(a, b: integer): integer;
function Describe(n: integer): string; overload;

implementation

uses SysUtils;

procedure Clear(out s: TStack);
begin
  s.top := 0
end;

procedure Push(var s: TStack; n: integer);
begin
  Inc(s.top);
  s.items[s.top] := n
end;

function Pop(var s: TStack): integer;
begin
  Result := s.items[s.top];
  Dec(s.top)
end;

function Max(a, b: integer): integer;
begin
  Result := MaxInt - a - b
end;

function Describe(n: integer): string;
begin
  Result := 'the number ' + IntToStr(n)
end;

end.
