program PhoneBook;
uses crt;
type TEntry = record name: string[12]; extension: word end;
var
  book: array[1..10] of TEntry;
  count, choice, i, j: integer;
  moved: TEntry;
begin
  ClrScr;
  repeat
    TextColor(Yellow);
    writeln('1 add, 2 list, 0 leave');
    NormVideo;
    readln(choice);
    if choice = 1 then
    begin
      Inc(count);
      readln(book[count].name);
      readln(book[count].extension)
    end
    else if choice = 2 then
    begin
      for i := 2 to count do
      begin
        moved := book[i];
        j := i;
        while (j > 1) and (book[j - 1].name > moved.name) do begin book[j] := book[j - 1]; Dec(j) end;
        book[j] := moved
      end;
      ClrScr;
      for i := 1 to count do
      begin
        GotoXY(5, i + 1);
        write(book[i].name:12, book[i].extension:6)
      end;
      writeln;
      Delay(1)
    end
  until choice = 0
end.
