program Hangman;
const Words: array[0..3] of string = ('compiler', 'scanner', 'token', 'grammar');
var
  secret, shown: string;
  tried: set of 'a'..'z';
  guess: char;
  lives, i: integer;
begin
  RandSeed := 11;
  secret := Words[Random(Length(Words))];
  shown := StringOfChar('_', Length(secret));
  i := Random(Length(secret)) + 1;
  shown[i] := secret[i];
  tried := []; lives := 5;
  while (lives > 0) and (shown <> secret) do
  begin
    write(shown, '  lives: ', lives, '  guess? ');
    readln(guess);
    writeln(guess);
    if guess in tried then begin writeln('You have tried that.'); Continue end;
    tried := tried + [guess];
    if Pos(guess, secret) = 0 then Dec(lives);
    for i := 1 to Length(secret) do
      if secret[i] = guess then shown[i] := guess
  end;
  if lives > 0 then writeln('Yes: ', secret) else writeln('It was ', secret)
end.
