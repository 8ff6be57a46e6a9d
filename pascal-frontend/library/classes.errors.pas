{ The exceptions of `Classes`, which the containers of other units raise too. }
unit Classes.Errors;

{$mode objfpc}{$H+}

interface

uses SysUtils.Exceptions;

type
  EListError = class(Exception);
  EStringListError = class(Exception);
  EStreamError = class(Exception);
  EFCreateError = class(EStreamError);
  EFOpenError = class(EStreamError);
  EFilerError = class(EStreamError);
  EReadError = class(EFilerError);
  EWriteError = class(EFilerError);
  EInvalidOperation = class(Exception);
  TNotifyEvent = procedure(Sender: TObject) of object;

implementation

end.
