{ A search tree of records and pointers, and full trees of objects that are made and freed. }
{$mode objfpc}
program Trees;
type
  PNode = ^TNode;
  TNode = record key: integer; left, right: PNode end;

  TBranch = class
    left, right: TBranch;
    constructor Create(depth: integer);
    destructor Destroy; override;
    function Size: integer; virtual;
  end;

procedure Add(var tree: PNode; key: integer);
begin
  if tree = nil then
  begin
    New(tree);
    tree^.key := key; tree^.left := nil; tree^.right := nil
  end
  else if key < tree^.key then Add(tree^.left, key)
  else if key > tree^.key then Add(tree^.right, key)
end;

function Holds(tree: PNode; key: integer): boolean;
begin
  while (tree <> nil) and (tree^.key <> key) do
    if key < tree^.key then tree := tree^.left else tree := tree^.right;
  Result := tree <> nil
end;

procedure Clear(tree: PNode);
begin
  if tree <> nil then
  begin
    Clear(tree^.left); Clear(tree^.right); Dispose(tree)
  end
end;

constructor TBranch.Create(depth: integer);
begin
  if depth > 0 then
  begin
    left := TBranch.Create(depth - 1);
    right := TBranch.Create(depth - 1)
  end
end;

destructor TBranch.Destroy;
begin
  left.Free; right.Free;
  inherited
end;

function TBranch.Size: integer;
begin
  if left = nil then Result := 1 else Result := 1 + left.Size + right.Size
end;

var
  tree: PNode;
  branch: TBranch;
  round, i, found, size: integer;
  seed: int64;
begin
  seed := 1; found := 0; size := 0;
  for round := 1 to 20 do
  begin
    tree := nil;
    for i := 1 to 20000 do
    begin
      seed := seed * 48271 mod 2147483647;
      Add(tree, seed mod 50000)
    end;
    for i := 1 to 50000 do
      if Holds(tree, i) then Inc(found);
    Clear(tree);
    branch := TBranch.Create(14);
    size := size + branch.Size;
    branch.Free
  end;
  writeln(found, ' ', size)
end.
