program Knapsack;
{$mode delphi}
uses Math, SysUtils;
type TTable = array of array of Integer;

function Best(const weights, values: array of Integer; room: Integer; out table: TTable): Integer;
var i, w: Integer;
begin
  SetLength(table, Length(weights) + 1, room + 1);
  for i := 1 to Length(weights) do
    for w := 0 to room do
    begin
      table[i, w] := table[i - 1, w];
      if weights[i - 1] <= w then
        table[i, w] := Max(table[i, w], table[i - 1, w - weights[i - 1]] + values[i - 1])
    end;
  Result := table[High(table), room]
end;

const Weights: array[1..5] of Integer = (12, 2, 1, 4, 1);
var table: TTable; i, w: Integer; chosen: string;
begin
  writeln('best value ', Best(Weights, [40000, 20000, 10000, 100000, 20000], 15, table));
  w := 15;
  for i := 5 downto 1 do
    if table[i, w] <> table[i - 1, w] then
    begin
      chosen := ' #' + IntToStr(i) + chosen;
      Dec(w, Weights[i])
    end;
  writeln('items', chosen)
end.
