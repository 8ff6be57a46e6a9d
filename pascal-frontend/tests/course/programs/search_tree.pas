program SearchTree;
uses math;
type
  PTree = ^TTree;
  TTree = record key: string[15]; count: word; left, right: PTree end;

procedure Add(var t: PTree; const key: string);
begin
  if t = nil then
  begin
    New(t);
    t^.key := key; t^.count := 1; t^.left := nil; t^.right := nil
  end
  else if key < t^.key then Add(t^.left, key)
  else if key > t^.key then Add(t^.right, key)
  else Inc(t^.count)
end;

function Height(t: PTree): integer;
begin
  if t = nil then Height := 0 else Height := 1 + Max(Height(t^.left), Height(t^.right))
end;

procedure Walk(t: PTree; depth: integer);
begin
  if t = nil then Exit;
  Walk(t^.left, depth + 1);
  writeln(StringOfChar('.', depth), t^.key, ' x', t^.count);
  Walk(t^.right, depth + 1)
end;

var root: PTree = nil; current: string = ''; c: char;
begin
  while not eof do
  begin
    read(c);
    if c in ['A'..'Z', 'a'..'z'] then current := current + LowerCase(c)
    else if current <> '' then begin Add(root, current); current := '' end
  end;
  Walk(root, 0);
  writeln('height ', Height(root))
end.
