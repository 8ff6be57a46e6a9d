program LinkedList;
type
  PNode = ^TNode;
  TNode = record value: integer; next: PNode end;
var head: PNode;

procedure InsertSorted(var list: PNode; v: integer);
var node: PNode;
begin
  if (list <> nil) and (list^.value < v) then InsertSorted(list^.next, v)
  else begin New(node); node^.value := v; node^.next := list; list := node end
end;

procedure Remove(var list: PNode; v: integer);
var old: PNode;
begin
  if not Assigned(list) then Exit;
  if list^.value <> v then Remove(list^.next, v)
  else begin old := list; list := list^.next; Dispose(old) end
end;

function Reversed(list: PNode): PNode;
var done, rest: PNode;
begin
  done := nil;
  while list <> nil do begin rest := list^.next; list^.next := done; done := list; list := rest end;
  Reversed := done
end;

procedure Print(list: PNode);
begin
  while list <> nil do begin write(list^.value, ' -> '); list := list^.next end;
  writeln('nil')
end;

var v: integer;
begin
  head := nil;
  read(v);
  while v <> 0 do begin InsertSorted(head, v); read(v) end;
  Print(head);
  Remove(head, 8); Remove(head, 99); Remove(head, -2);
  head := Reversed(head);
  Print(head)
end.
