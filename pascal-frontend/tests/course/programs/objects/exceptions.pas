{ Every way into and out of `try`, and the run-time errors that become exceptions. }
program Exceptions;
{$mode objfpc}{$H+}{$R+}{$Q+}
uses SysUtils;

type
  EBank = class(Exception)
    Missing: integer;
    constructor Create(AMissing: integer);
  end;

  TFragile = class
    constructor Create(Breaks: boolean);
    destructor Destroy; override;
    procedure Work; virtual; abstract;
  end;

constructor EBank.Create(AMissing: integer);
begin
  inherited CreateFmt('%d short of %s, %.1f%%', [AMissing, 'the sum', 12.5]);
  Missing := AMissing;
end;

constructor TFragile.Create(Breaks: boolean);
begin
  if Breaks then
    raise EArgumentException.Create('broke');
end;

destructor TFragile.Destroy;
begin
  writeln('destroyed');
end;

procedure Deep(Level: integer);
begin
  try
    if Level = 0 then
      raise EBank.Create(5);
    Deep(Level - 1);
    writeln('not reached');
  finally
    write('<', Level, '>');
  end;
end;

function Leaves: integer;
var
  I: integer;
begin
  Result := 0;
  try
    for I := 1 to 9 do
      try
        try
          try
            case I of
              1: Continue;
              3: Abort;
              4: Break;
            end;
            write('body ');
          finally
            write('inner', I, ' ');
          end;
        except
          on EAbort do write(Exception(ExceptObject).Message, ' ');
        end;
      finally
        writeln('outer', I);
      end;
    try
      Exit(7);
    except
      writeln('not reached');
    end;
  finally
    Inc(Result);
  end;
end;

procedure Fail_(Kind: integer);
var
  Zero, Number: integer;
  Small: 1..5;
  List: array[1..3] of integer;
  Pointer_: ^integer;
  Thing: TObject;
  Data: TextFile;
begin
  Zero := Kind - Kind;
  Pointer_ := nil;
  case Kind of
    1: writeln(Kind div Zero);
    2: Small := Kind + 9;
    3: List[Kind + 1] := 0;
    4: Pointer_^ := 1;
    5: Number := StrToInt('it''s 12');
    6: writeln(StrToFloat('x'));
    7: begin
         Thing := TObject.Create;
         writeln((Thing as EBank).Missing);
       end;
    8: TFragile.Create(false).Work;
    9: begin
         AssignFile(Data, 'absent.txt');
         Reset(Data);
       end;
    10: TFragile.Create(true);
    11: writeln(High(int64) + Kind);
    12: writeln(Format('%d', ['text']));
    13: raise TObject.Create;
  end;
end;

var
  I: integer;
begin
  try
    try
      Deep(2);
    except
      on E: EDivByZero do writeln('not reached');
      on E: EBank do
      begin
        writeln(' ', E.Missing);
        E.Message := E.Message + '!';
        raise;
      end;
    end;
  except
    on E: Exception do writeln(E.ClassName, ': ', E.Message);
  end;
  writeln(Leaves);
  for I := 1 to 13 do
    try
      try
        Fail_(I);
      except
        on EBank do writeln('not reached');
      end;
    except
      on E: EInOutError do writeln(E.Message, ' ', E.ErrorCode);
      on E: Exception do writeln(I, ' ', E.ClassName, ': ', E.Message);
    else
      writeln('something else: ', ExceptObject.ClassName);
    end;
  try
    try
      raise Exception.Create('first');
    except
      on E: Exception do raise EConvertError.Create('second after ' + E.Message);
    end;
  except
    on E: Exception do writeln(E.ToString);
  end;
  writeln(ExceptObject = nil);
end.
