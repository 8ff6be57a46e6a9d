{ The streams of `Classes`. Each kind reads and writes strings of bytes, and the buffers of a
  program are copied to and from those. }
unit Classes.Streams;

{$mode objfpc}{$H+}

interface

uses SysUtils, Classes.Errors;

const
  fmCreate = $FF00;
  soFromBeginning = 0;
  soFromCurrent = 1;
  soFromEnd = 2;

type
  TSeekOrigin = (soBeginning, soCurrent, soEnd);

  TStream = class
  private
    FPosition: Int64;
  protected
    function GetSize: Int64; virtual; abstract;
    procedure SetSize(Value: Int64); virtual; abstract;
    function BytesAt(Offset, Count: Int64): string; virtual; abstract;
    procedure PutAt(Offset: Int64; const Bytes: string); virtual; abstract;
  public
    function ReadString(Count: Int64): string;
    procedure WriteString(const Bytes: string);
    function Read(var Buffer; Count: Longint): Longint;
    function Write(const Buffer; Count: Longint): Longint;
    procedure ReadBuffer(var Buffer; Count: Longint);
    procedure WriteBuffer(const Buffer; Count: Longint);
    function ReadByte: Byte;
    procedure WriteByte(Value: Byte);
    function ReadWord: Word;
    procedure WriteWord(Value: Word);
    function ReadDWord: DWord;
    procedure WriteDWord(Value: DWord);
    function ReadQWord: QWord;
    procedure WriteQWord(Value: QWord);
    function ReadAnsiString: string;
    procedure WriteAnsiString(const S: string);
    function Seek(Offset: Int64; Origin: Word): Int64; overload;
    function Seek(Offset: Int64; Origin: TSeekOrigin): Int64; overload;
    function CopyFrom(Source: TStream; Count: Int64): Int64;
    property Position: Int64 read FPosition write FPosition;
    property Size: Int64 read GetSize write SetSize;
  end;

  TFileStream = class(TStream)
  private
    FFile: file of Char;
    FFileName: string;
    FIsOpen: Boolean;
  protected
    function GetSize: Int64; override;
    procedure SetSize(Value: Int64); override;
    function BytesAt(Offset, Count: Int64): string; override;
    procedure PutAt(Offset: Int64; const Bytes: string); override;
  public
    constructor Create(const Name: string; Mode: Word);
    destructor Destroy; override;
    property FileName: string read FFileName;
  end;

  TMemoryStream = class(TStream)
  private
    FBytes: string;
  protected
    function GetSize: Int64; override;
    procedure SetSize(Value: Int64); override;
    function BytesAt(Offset, Count: Int64): string; override;
    procedure PutAt(Offset: Int64; const Bytes: string); override;
  public
    procedure Clear;
    procedure LoadFromStream(Source: TStream);
    procedure SaveToStream(Target: TStream);
    procedure LoadFromFile(const Name: string);
    procedure SaveToFile(const Name: string);
  end;

  TStringStream = class(TMemoryStream)
  public
    constructor Create(const S: string = '');
    property DataString: string read FBytes;
  end;

implementation

function TStream.ReadString(Count: Int64): string;
begin
  Result := BytesAt(FPosition, Count);
  Inc(FPosition, Length(Result));
end;

procedure TStream.WriteString(const Bytes: string);
begin
  PutAt(FPosition, Bytes);
  Inc(FPosition, Length(Bytes));
end;

function TStream.Read(var Buffer; Count: Longint): Longint;
var
  Bytes: string;
  Codes: array of Byte;
  I: Longint;
begin
  Bytes := ReadString(Count);
  Result := Length(Bytes);
  SetLength(Codes, Result);
  for I := 1 to Result do
    Codes[I - 1] := Ord(Bytes[I]);
  if Result > 0 then
    Move(Codes[0], Buffer, Result);
end;

function TStream.Write(const Buffer; Count: Longint): Longint;
var
  Bytes: string;
  Codes: array of Byte;
  I: Longint;
begin
  if Count <= 0 then
    Exit(0);
  SetLength(Codes, Count);
  SetLength(Bytes, Count);
  Move(Buffer, Codes[0], Count);
  for I := 1 to Count do
    Bytes[I] := Chr(Codes[I - 1]);
  WriteString(Bytes);
  Result := Count;
end;

procedure TStream.ReadBuffer(var Buffer; Count: Longint);
begin
  if Read(Buffer, Count) < Count then
    raise EReadError.Create('Stream read error');
end;

procedure TStream.WriteBuffer(const Buffer; Count: Longint);
begin
  Write(Buffer, Count);
end;

function TStream.ReadByte: Byte;
begin
  ReadBuffer(Result, 1);
end;

procedure TStream.WriteByte(Value: Byte);
begin
  Write(Value, 1);
end;

function TStream.ReadWord: Word;
begin
  ReadBuffer(Result, 2);
end;

procedure TStream.WriteWord(Value: Word);
begin
  Write(Value, 2);
end;

function TStream.ReadDWord: DWord;
begin
  ReadBuffer(Result, 4);
end;

procedure TStream.WriteDWord(Value: DWord);
begin
  Write(Value, 4);
end;

function TStream.ReadQWord: QWord;
begin
  ReadBuffer(Result, 8);
end;

procedure TStream.WriteQWord(Value: QWord);
begin
  Write(Value, 8);
end;

function TStream.ReadAnsiString: string;
begin
  Result := ReadString(ReadDWord);
end;

procedure TStream.WriteAnsiString(const S: string);
begin
  WriteDWord(Length(S));
  WriteString(S);
end;

function TStream.Seek(Offset: Int64; Origin: Word): Int64;
begin
  Result := Seek(Offset, TSeekOrigin(Origin));
end;

function TStream.Seek(Offset: Int64; Origin: TSeekOrigin): Int64;
begin
  case Origin of
    soBeginning: FPosition := Offset;
    soCurrent: Inc(FPosition, Offset);
    soEnd: FPosition := GetSize + Offset;
  end;
  Result := FPosition;
end;

function TStream.CopyFrom(Source: TStream; Count: Int64): Int64;
var
  Bytes: string;
begin
  if Count = 0 then
  begin
    Source.Position := 0;
    Count := Source.Size;
  end;
  Bytes := Source.ReadString(Count);
  if Length(Bytes) < Count then
    raise EReadError.Create('Stream read error');
  WriteString(Bytes);
  Result := Length(Bytes);
end;

function TFileStream.GetSize: Int64;
begin
  Result := FileSize(FFile);
end;

procedure TFileStream.SetSize(Value: Int64);
begin
  PutAt(Value, '');
  Truncate(FFile);
  Position := Value;
end;

function TFileStream.BytesAt(Offset, Count: Int64): string;
var
  I: Int64;
begin
  Result := '';
  if Count > GetSize - Offset then
    Count := GetSize - Offset;
  if Count <= 0 then
    Exit;
  SetLength(Result, Count);
  System.Seek(FFile, Offset);
  for I := 1 to Count do
    System.Read(FFile, Result[I]);
end;

procedure TFileStream.PutAt(Offset: Int64; const Bytes: string);
var
  C: Char;
begin
  System.Seek(FFile, Offset);
  for C in Bytes do
    System.Write(FFile, C);
end;

constructor TFileStream.Create(const Name: string; Mode: Word);
begin
  FFileName := Name;
  Assign(FFile, Name);
  {$I-}
  if Mode and fmCreate <> 0 then
    Rewrite(FFile)
  else
    Reset(FFile);
  {$I+}
  FIsOpen := IOResult = 0;
  if FIsOpen then
    Exit;
  if Mode and fmCreate <> 0 then
    raise EFCreateError.Create('Unable to create file "' + Name + '": No such file or directory');
  raise EFOpenError.Create('Unable to open file "' + Name + '": No such file or directory');
end;

destructor TFileStream.Destroy;
begin
  if FIsOpen then
    Close(FFile);
  inherited Destroy;
end;

function TMemoryStream.GetSize: Int64;
begin
  Result := Length(FBytes);
end;

procedure TMemoryStream.SetSize(Value: Int64);
begin
  FBytes := Copy(FBytes, 1, Value) + StringOfChar(#0, Value - Length(FBytes));
  if Position > Value then
    Position := Value;
end;

function TMemoryStream.BytesAt(Offset, Count: Int64): string;
begin
  Result := Copy(FBytes, Offset + 1, Count);
end;

procedure TMemoryStream.PutAt(Offset: Int64; const Bytes: string);
begin
  if Offset = Length(FBytes) then
    FBytes := FBytes + Bytes
  else
    FBytes := Copy(FBytes, 1, Offset) + StringOfChar(#0, Offset - Length(FBytes)) + Bytes
      + Copy(FBytes, Offset + Length(Bytes) + 1);
end;

procedure TMemoryStream.Clear;
begin
  SetSize(0);
end;

procedure TMemoryStream.LoadFromStream(Source: TStream);
begin
  Source.Position := 0;
  FBytes := Source.ReadString(Source.Size);
end;

procedure TMemoryStream.SaveToStream(Target: TStream);
begin
  Target.WriteString(FBytes);
end;

procedure TMemoryStream.LoadFromFile(const Name: string);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(Name, 0);
  try
    LoadFromStream(Stream);
  finally
    Stream.Free;
  end;
end;

procedure TMemoryStream.SaveToFile(const Name: string);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(Name, fmCreate);
  try
    SaveToStream(Stream);
  finally
    Stream.Free;
  end;
end;

constructor TStringStream.Create(const S: string);
begin
  FBytes := S;
end;

end.
