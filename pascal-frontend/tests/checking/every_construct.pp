{ Every construct of Object Pascal that has a node of its own. It is parsed, not compiled. }
unit Demo.Syntax deprecated 'old';

{$mode delphi}

interface

uses System.SysUtils, Shapes in 'shapes.pas';

const
  Limit = 9 platform;
  Empty: array of byte = ();

type
  TNode = class;
  TKind = class of TNode;
  TEvent = procedure(Sender: TObject) of object; cdecl;
  TLazy<T> = reference to function: T;
  TCode = type AnsiString(1252);

  IShape = interface(IUnknown)
    ['{00000000-0000-0000-0000-000000000001}']
    function Area: real; stdcall;
  end;

  [Table('nodes')]
  TNode = class sealed(Shapes.TBase, IShape)
  strict private
    class var Count: integer;
    FItems: TList<TPair<string, byte>>;
    default: file;
  public
    const Size = 1;
    type TInner = object Id: word; constructor Init; end;
    function IShape.Area = Surface;
    procedure Log(var Buffer; const Values: array of const); virtual; abstract;
    class property Items[I: integer]: byte index 2 read Get write Put; default;
  end;

  TVector<T: record; U> = record
    X: T;
    class operator Implicit(A: byte): TVector<T, U>;
    case boolean of true: (Y: U)
  end;

  TBytes = record helper for byte end;

var
  Screen: word absolute Other;
  Errno: longint; cvar; external 'c' name 'errno';
threadvar
  Own: char;

function Sine(X: real): real; external 'm' name 'sin';

implementation

procedure Fast; assembler;
asm
  mov al, "'"
end;

class operator TVector<T, U>.Implicit(A: byte): TVector<T, U>;
begin
  var Lazy := function: byte begin Result := Max<byte>(A, 1) end;
  for var I := 1 to 2 do inherited Init(Items[0..1]);
  try
    try
      (Self as TNode).Log(A < 1, A > 2)
    finally
      raise EAbort.Create('') at nil
    end
  except
    on E: EAbort do raise;
  else
    with Self as TNode do if Self is TNode then
  end
end;

exports Sine name 'sine';

initialization
  Fast
finalization
  Fast
end.
