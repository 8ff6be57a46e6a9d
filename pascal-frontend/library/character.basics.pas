{ The classes of characters of `Character`. Only ASCII has any, since a character here is one
  byte. }
unit Character.Basics;

{$mode objfpc}{$H+}

interface

function IsDigit(C: Char): Boolean; overload;
function IsDigit(const S: string; Index: Integer): Boolean; overload;
function IsNumber(C: Char): Boolean; overload;
function IsNumber(const S: string; Index: Integer): Boolean; overload;
function IsUpper(C: Char): Boolean; overload;
function IsUpper(const S: string; Index: Integer): Boolean; overload;
function IsLower(C: Char): Boolean; overload;
function IsLower(const S: string; Index: Integer): Boolean; overload;
function IsLetter(C: Char): Boolean; overload;
function IsLetter(const S: string; Index: Integer): Boolean; overload;
function IsLetterOrDigit(C: Char): Boolean; overload;
function IsLetterOrDigit(const S: string; Index: Integer): Boolean; overload;
function IsWhiteSpace(C: Char): Boolean; overload;
function IsWhiteSpace(const S: string; Index: Integer): Boolean; overload;
function IsSeparator(C: Char): Boolean; overload;
function IsSeparator(const S: string; Index: Integer): Boolean; overload;
function IsControl(C: Char): Boolean; overload;
function IsControl(const S: string; Index: Integer): Boolean; overload;
function IsSymbol(C: Char): Boolean; overload;
function IsSymbol(const S: string; Index: Integer): Boolean; overload;
function IsPunctuation(C: Char): Boolean; overload;
function IsPunctuation(const S: string; Index: Integer): Boolean; overload;
function ToUpper(C: Char): Char; overload;
function ToUpper(const S: string): string; overload;
function ToLower(C: Char): Char; overload;
function ToLower(const S: string): string; overload;

implementation

function IsDigit(C: Char): Boolean;
begin
  Result := C in ['0'..'9'];
end;

function IsDigit(const S: string; Index: Integer): Boolean;
begin
  Result := IsDigit(S[Index]);
end;

function IsNumber(C: Char): Boolean;
begin
  Result := C in ['0'..'9'];
end;

function IsNumber(const S: string; Index: Integer): Boolean;
begin
  Result := IsNumber(S[Index]);
end;

function IsUpper(C: Char): Boolean;
begin
  Result := C in ['A'..'Z'];
end;

function IsUpper(const S: string; Index: Integer): Boolean;
begin
  Result := IsUpper(S[Index]);
end;

function IsLower(C: Char): Boolean;
begin
  Result := C in ['a'..'z'];
end;

function IsLower(const S: string; Index: Integer): Boolean;
begin
  Result := IsLower(S[Index]);
end;

function IsLetter(C: Char): Boolean;
begin
  Result := C in ['A'..'Z', 'a'..'z'];
end;

function IsLetter(const S: string; Index: Integer): Boolean;
begin
  Result := IsLetter(S[Index]);
end;

function IsLetterOrDigit(C: Char): Boolean;
begin
  Result := C in ['A'..'Z', 'a'..'z', '0'..'9'];
end;

function IsLetterOrDigit(const S: string; Index: Integer): Boolean;
begin
  Result := IsLetterOrDigit(S[Index]);
end;

function IsWhiteSpace(C: Char): Boolean;
begin
  Result := C in [#9..#13, ' '];
end;

function IsWhiteSpace(const S: string; Index: Integer): Boolean;
begin
  Result := IsWhiteSpace(S[Index]);
end;

function IsSeparator(C: Char): Boolean;
begin
  Result := C in [' '];
end;

function IsSeparator(const S: string; Index: Integer): Boolean;
begin
  Result := IsSeparator(S[Index]);
end;

function IsControl(C: Char): Boolean;
begin
  Result := C in [#0..#31, #127];
end;

function IsControl(const S: string; Index: Integer): Boolean;
begin
  Result := IsControl(S[Index]);
end;

function IsSymbol(C: Char): Boolean;
begin
  Result := C in ['$', '+', '<'..'>', '^', '`', '|', '~'];
end;

function IsSymbol(const S: string; Index: Integer): Boolean;
begin
  Result := IsSymbol(S[Index]);
end;

function IsPunctuation(C: Char): Boolean;
begin
  Result := C in ['!'..'#', '%'..'*', ','..'/', ':', ';', '?', '@', '['..']', '_', '{', '}'];
end;

function IsPunctuation(const S: string; Index: Integer): Boolean;
begin
  Result := IsPunctuation(S[Index]);
end;

function ToUpper(C: Char): Char;
begin
  Result := UpCase(C);
end;

function ToUpper(const S: string): string;
begin
  Result := UpCase(S);
end;

function ToLower(C: Char): Char;
begin
  Result := LowerCase(C);
end;

function ToLower(const S: string): string;
begin
  Result := LowerCase(S);
end;

end.
