{ The exceptions of `SysUtils`, and the one that each run-time error becomes. }
unit SysUtils.Exceptions;

{$mode objfpc}{$H+}

interface

uses SysUtils;

type
  { The interpreter reads the first field, to report an exception that nothing handles. }
  Exception = class
  private
    FMessage: string;
    FHelpContext: longint;
  public
    constructor Create(const Msg: string);
    constructor CreateFmt(const Msg: string; const Args: array of const);
    constructor CreateHelp(const Msg: string; AHelpContext: longint);
    function ToString: string; override;
    property Message: string read FMessage write FMessage;
    property HelpContext: longint read FHelpContext write FHelpContext;
  end;
  ExceptClass = class of Exception;

  EExternal = class(Exception);
  EIntError = class(EExternal);
  EDivByZero = class(EIntError);
  ERangeError = class(EIntError);
  EIntOverflow = class(EIntError);
  EMathError = class(EExternal);
  EInvalidOp = class(EMathError);
  EZeroDivide = class(EMathError);
  EOverflow = class(EMathError);
  EUnderflow = class(EMathError);
  EInvalidArgument = class(EMathError);
  EAccessViolation = class(EExternal);
  EStackOverflow = class(EExternal);
  EControlC = class(EExternal);
  EHeapMemoryError = class(Exception);
  EInvalidPointer = class(EHeapMemoryError);
  EOutOfMemory = class(EHeapMemoryError);
  EInOutError = class(Exception)
  public
    ErrorCode: longint;
  end;
  EOSError = class(Exception)
  public
    ErrorCode: longint;
  end;
  EAbort = class(Exception);
  EAbstractError = class(Exception);
  EAssertionFailed = class(Exception);
  EConvertError = class(Exception);
  EFormatError = class(Exception);
  EInvalidCast = class(Exception);
  EIntfCastError = class(Exception);
  EArgumentException = class(Exception);
  EArgumentOutOfRangeException = class(EArgumentException);
  EArgumentNilException = class(EArgumentException);
  EFileNotFoundException = class(Exception);
  EDirectoryNotFoundException = class(Exception);
  EPathNotFoundException = class(Exception);
  ENotImplemented = class(Exception);
  ENotSupportedException = class(Exception);
  EInvalidOpException = class(Exception);
  ENoConstructException = class(Exception);
  EProgrammerNotFound = class(Exception);

procedure Abort;
function ExceptObject: TObject;

implementation

{ `Format`, for values whose types are known only as the program runs. }
function FormatList(const Pattern: string; const Args: array of const): string;
var
  At, Next: int64;
  Specifier: string;

  function Taken: TVarRec;
  begin
    if Next > High(Args) then
      raise EConvertError.Create('Invalid argument index in format "' + Pattern + '"');
    Result := Args[Next];
    Inc(Next);
  end;

  function Formatted(const Value: TVarRec): string;
  begin
    case Value.VType of
      vtInteger: Result := Format(Specifier, [Value.VInteger]);
      vtInt64: Result := Format(Specifier, [Value.VInt64^]);
      vtQWord: Result := Format(Specifier, [Value.VQWord^]);
      vtChar: Result := Format(Specifier, [Value.VChar]);
      vtExtended: Result := Format(Specifier, [Value.VExtended^]);
      vtString: Result := Format(Specifier, [Value.VString^]);
      vtPChar: Result := Format(Specifier, [StrPas(Value.VPChar)]);
      vtAnsiString: Result := Format(Specifier, [StrPas(Value.VAnsiString)]);
    else
      raise EConvertError.Create('Invalid argument index in format "' + Pattern + '"');
    end;
  end;

begin
  Result := '';
  Next := 0;
  At := 1;
  while At <= Length(Pattern) do
  begin
    if Pattern[At] <> '%' then
      Result := Result + Pattern[At]
    else
    begin
      Specifier := '%';
      Inc(At);
      while (At <= Length(Pattern)) and (Pattern[At] in ['0'..'9', '-', '.', '*', ':']) do
      begin
        if Pattern[At] = '*' then
          Specifier := Specifier + IntToStr(Taken.VInteger)
        else if Pattern[At] = ':' then
        begin
          Next := StrToIntDef(Copy(Specifier, 2, Length(Specifier)), 0);
          Specifier := '%';
        end
        else
          Specifier := Specifier + Pattern[At];
        Inc(At);
      end;
      Specifier := Specifier + Copy(Pattern, At, 1);
      if Specifier = '%%' then
        Result := Result + '%'
      else
        Result := Result + Formatted(Taken);
    end;
    Inc(At);
  end;
end;

constructor Exception.Create(const Msg: string);
begin
  FMessage := Msg;
end;

constructor Exception.CreateFmt(const Msg: string; const Args: array of const);
begin
  FMessage := FormatList(Msg, Args);
end;

constructor Exception.CreateHelp(const Msg: string; AHelpContext: longint);
begin
  FMessage := Msg;
  FHelpContext := AHelpContext;
end;

function Exception.ToString: string;
begin
  Result := ClassName + ': ' + FMessage;
end;

procedure Abort;
begin
  raise EAbort.Create('Operation aborted');
end;

function ExceptObject: TObject;
begin
  Result := HandledObject;
end;

function InOutError(Code: longint): EInOutError;
begin
  case Code of
    2: Result := EInOutError.Create('File not found');
    100: Result := EInOutError.Create('Read past end of file');
    101: Result := EInOutError.Create('Disk Full');
    102: Result := EInOutError.Create('File not assigned');
    103: Result := EInOutError.Create('File not open');
    104: Result := EInOutError.Create('File not open for input');
    105: Result := EInOutError.Create('File not open for output');
    106: Result := EInOutError.Create('Invalid input');
  else
    Result := EInOutError.Create('Access denied');
  end;
  Result.ErrorCode := Code;
end;

{ The object for what a handler has caught. }
function ExceptionFor(Caught: pointer): TObject;
begin
  Result := TObject(RaisedObject(Caught));
  if Result = nil then
    case ErrorNumber(Caught) of
      1..199: Result := InOutError(ErrorNumber(Caught));
      200: Result := EDivByZero.Create('Division by zero');
      201: Result := ERangeError.Create('Range check error');
      204: Result := EInvalidPointer.Create('Invalid pointer operation');
      205: Result := EOverflow.Create('Floating point overflow');
      207: Result := EInvalidOp.Create('Invalid floating point operation');
      208: Result := EZeroDivide.Create('Floating point division by zero');
      211: Result := EAbstractError.Create('Abstract method called');
      215: Result := EIntOverflow.Create('Arithmetic overflow');
      219: Result := EInvalidCast.Create('Invalid type cast');
      227: Result := EAssertionFailed.Create(ErrorMessage(Caught));
      1000: Result := EConvertError.Create(ErrorMessage(Caught));
    else
      Result := EAccessViolation.Create('Access violation');
    end;
end;

end.
