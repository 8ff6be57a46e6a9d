program BankMenu;
var
  balance, amount: real;
  choice: char;
begin
  balance := 100;
  repeat
    writeln('(D)eposit (W)ithdraw (I)nterest (Q)uit');
    write('> ');
    readln(choice);
    case UpCase(choice) of
      'D', 'W':
        begin
          write('Amount: ');
          {$I-} readln(amount); {$I+}
          if IOResult <> 0 then begin writeln('That is no number.'); readln; Continue end;
          if UpCase(choice) = 'D' then balance := balance + amount
          else if amount > balance then writeln('Not enough money.')
          else balance := balance - amount
        end;
      'I': balance := balance * 1.035;
      'Q': Break;
    else
      writeln('Unknown choice ''', choice, '''')
    end;
    writeln('Balance: ', balance:9:2)
  until false;
  writeln('Goodbye: ', balance)
end.
