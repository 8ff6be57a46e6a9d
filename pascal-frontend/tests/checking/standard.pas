program Ledger(input, output, journal);
{ Uses most of ISO 7185, as a subject for mutations. }

label 99;

const
  Width = 8;
  Limit = 20;
  Rate = -0.25;
  Title = 'accounts';

type
  Index = 1..Limit;
  Name = packed array[1..Width] of char;
  Kind = (deposit, withdrawal, note);
  Kinds = set of Kind;
  Link = ^Entry;
  Entry = record
    owner: Name;
    next: Link;
    case what: Kind of
      deposit, withdrawal: (amount: real; day: 1..31);
      note: (mark: char)
  end;
  Table = array[Index, boolean] of integer;

var
  journal: file of Entry;
  head, item: Link;
  counts: Table;
  sizes: array[Index] of integer;
  seen: Kinds;
  total: real;
  i: Index;

function Sum(var a: array[low..high: integer] of integer): integer;
var
  k, partial: integer;
begin
  partial := 0;
  for k := low to high do
    partial := partial + a[k];
  Sum := partial
end;

procedure Walk(from: Link; procedure visit(var e: Entry)); forward;

procedure Show(var e: Entry);

  function Signed(x: real): real;
  begin
    if e.what = withdrawal then
      Signed := -x
    else
      Signed := x
  end;

begin
  with e do
    case what of
      deposit, withdrawal:
        begin
          total := total + Signed(amount) * (1 + Rate);
          writeln(owner, day:3, amount:10:2)
        end;
      note:
        if mark in ['!', '0'..'9'] then
          goto 99
    end;
  seen := seen + [e.what]
end;

procedure Walk;
begin
  while from <> nil do
  begin
    visit(from^);
    from := from^.next
  end
end;

begin
  total := 0;
  seen := [];
  head := nil;
  for i := Limit downto 1 do
  begin
    sizes[i] := sqr(i) mod 7;
    counts[i, odd(i)] := i div 2
  end;
  reset(journal);
  repeat
    new(item);
    read(journal, item^);
    item^.next := head;
    head := item
  until eof(journal) or (Sum(sizes) > 100) and not (note in seen);
  Walk(head, Show);
  if (total >= 0) and (head^.owner <> Title) then
    writeln('total ', total:8:2)
  else if counts[1, true] = 0 then
    writeln('empty')
  else
    page(output);
99:
  dispose(head)
end.
