program Inventory;
type TItem = packed record code: word; title: string[11]; count: longint; price: single end;
var
  stock: file of TItem;
  raw: file of byte;
  item, last: TItem;
  b: byte;

procedure Add(code: word; title: string; count: longint; price: single);
begin
  FillChar(item, SizeOf(item), 0);
  item.code := code; item.title := title; item.count := count; item.price := price;
  Seek(stock, FileSize(stock));
  write(stock, item)
end;

begin
  Assign(stock, 'stock.dat');
  {$I-} Reset(stock); {$I+}
  if IOResult <> 0 then begin writeln('Making a new file'); Rewrite(stock) end;
  Add(101, 'bolt', 1200, 0.15);
  Add(102, 'washer', 70000, 0.02);
  Add(515, 'spanner', 12, 8.99);
  { Remove the first item by moving the last over it. }
  Seek(stock, FileSize(stock) - 1); read(stock, last);
  Seek(stock, 0); write(stock, last);
  Seek(stock, FileSize(stock) - 1); Truncate(stock);
  Reset(stock);
  while not eof(stock) do
  begin
    read(stock, item);
    writeln(item.code:4, item.title:12, item.count * item.price:10:2, item.price)
  end;
  Close(stock);
  Rename(stock, 'stock.old');
  Assign(raw, 'stock.old');
  Reset(raw);
  while FilePos(raw) < SizeOf(TItem) do begin read(raw, b); write(b, ' ') end;
  writeln('of ', FileSize(raw));
  Close(raw)
end.
