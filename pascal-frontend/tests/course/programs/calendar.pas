program Calendar;
type
  TDay = (Mon, Tue, Wed, Thu, Fri, Sat, Sun);
  TMonth = record name: string[9]; days: 28..31 end;
const
  Months: array[1..3] of TMonth = (
    (name: 'January'; days: 31), (name: 'February'; days: 28), (name: 'March'; days: 31));
  Weekend = [Sat, Sun];
var
  today, d: TDay;
  year, m, date, rest: integer;
begin
  readln(year);
  readln(today);
  if (year mod 4 = 0) and ((year mod 100 <> 0) or (year mod 400 = 0)) then Inc(Months[2].days);
  rest := 0;
  for m := 1 to 3 do
  begin
    writeln(Months[m].name, ' ', year);
    for d := Low(TDay) to High(TDay) do write(d:4);
    writeln;
    write('':4 * Ord(today));
    for date := 1 to Months[m].days do
    begin
      write(date:3, ' ');
      if today in Weekend then Inc(rest);
      if today = Sun then begin writeln; today := Mon end else today := Succ(today)
    end;
    writeln
  end;
  writeln(rest, ' days of rest; next is ', today, ', after ', TDay((Ord(today) + 6) mod 7))
end.
