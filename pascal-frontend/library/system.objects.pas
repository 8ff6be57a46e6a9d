{ What every program that uses Object Pascal stands on. The checker turns constructs such as `as`
  and `try ... except` into calls of the routines that only the implementation has. }
unit System.Objects;

{$mode objfpc}{$H+}

interface

type
  TObject = class;
  TClass = class of TObject;

  TObject = class
  public
    constructor Create;
    destructor Destroy; virtual;
    procedure Free;
    class function NewInstance: TObject; virtual;
    procedure FreeInstance; virtual;
    procedure AfterConstruction; virtual;
    procedure BeforeDestruction; virtual;
    class function ClassType: TClass;
    class function ClassName: shortstring;
    class function ClassNameIs(const Name: string): boolean;
    class function ClassParent: TClass;
    class function InstanceSize: int64;
    class function InheritsFrom(Ancestor: TClass): boolean;
    function Equals(Other: TObject): boolean; virtual;
    function GetHashCode: int64; virtual;
    function ToString: string; virtual;
  end;

  IInterface = interface
    function _AddRef: longint;
    function _Release: longint;
  end;
  IUnknown = IInterface;

  TInterfacedObject = class(TObject, IInterface)
  private
    { 1 while any interface holds it, and 1 more while it is made. }
    FHolders: longint;
    FIsDying: boolean;
    function GetRefCount: longint;
  protected
    function _AddRef: longint;
    function _Release: longint;
  public
    class function NewInstance: TObject; override;
    procedure AfterConstruction; override;
    property RefCount: longint read GetRefCount;
  end;
  TInterfacedClass = class of TInterfacedObject;

  HResult = longint;
  TGuid = record
    D1: cardinal;
    D2, D3: word;
    D4: array[0..7] of byte;
  end;

  PByte = ^byte;
  PShortInt = ^shortint;
  PWord = ^word;
  PSmallInt = ^smallint;
  PLongint = ^longint;
  PCardinal = ^cardinal;
  PLongWord = PCardinal;
  PDWord = PCardinal;
  PInt64 = ^int64;
  PQWord = ^qword;
  PBoolean = ^boolean;
  PSingle = ^single;
  PDouble = ^double;
  PExtended = ^extended;
  PShortString = ^shortstring;
  PAnsiString = ^ansistring;
  PPointer = ^pointer;
  PPChar = ^PChar;

  { An element of an `array of const`. }
  TVarRec = record
    VType: int64;
    VInteger: longint;
    VBoolean: boolean;
    VChar: char;
    VExtended: PExtended;
    VString: PShortString;
    VPointer: pointer;
    VPChar: PChar;
    VObject: TObject;
    VClass: TClass;
    VAnsiString: pointer;
    VInt64: PInt64;
    VQWord: PQWord;
  private
    { What the pointers point to. All copies of the record share it. }
    Held: array of record
      AReal: extended;
      AString: shortstring;
      AnInt64: int64;
      AQWord: qword;
    end;
  end;

const
  vtInteger = 0;
  vtBoolean = 1;
  vtChar = 2;
  vtExtended = 3;
  vtString = 4;
  vtPointer = 5;
  vtPChar = 6;
  vtObject = 7;
  vtClass = 8;
  vtWideChar = 9;
  vtPWideChar = 10;
  vtAnsiString = 11;
  vtCurrency = 12;
  vtVariant = 13;
  vtInterface = 14;
  vtWideString = 15;
  vtInt64 = 16;
  vtQWord = 17;
  vtUnicodeString = 18;

  S_OK = 0;
  E_NOINTERFACE = longint($80004002);

var
  { What `ExceptObject` gives. }
  HandledObject: TObject;

function AllocMem(Size: int64): pointer;
function CompareByte(const Left, Right; Count: int64): int64;
function StrLen(Text: PChar): int64;
function StrPas(Text: PChar): string;

implementation

type
  { The fields with which the checker starts the table of each class, and of each of its
    interfaces. }
  PClassTable = ^TClassTable;
  TClassTable = record
    Parent: pointer;
    Name: string;
    Size: int64;
    Allocate: function: pointer;
    Interfaces: pointer;
  end;

  PInterfaceTable = ^TInterfaceTable;
  TInterfaceTable = record
    Next: pointer;
    Number: int64;
    AddRef, Release: function(Instance: pointer): longint;
  end;

procedure BeginDestruction(Instance: TObject); forward;
procedure EndDestruction(Instance: TObject); forward;

constructor TObject.Create;
begin
end;

destructor TObject.Destroy;
begin
end;

procedure TObject.Free;
begin
  if Self <> nil then
    Destroy;
end;

class function TObject.NewInstance: TObject;
begin
  Result := TObject(PClassTable(Self)^.Allocate());
end;

procedure TObject.FreeInstance;
begin
  FreeObject(Self);
end;

procedure TObject.AfterConstruction;
begin
end;

procedure TObject.BeforeDestruction;
begin
end;

class function TObject.ClassType: TClass;
begin
  Result := Self;
end;

class function TObject.ClassName: shortstring;
begin
  Result := PClassTable(Self)^.Name;
end;

class function TObject.ClassNameIs(const Name: string): boolean;
begin
  Result := UpCase(ClassName) = UpCase(Name);
end;

class function TObject.ClassParent: TClass;
begin
  Result := TClass(PClassTable(Self)^.Parent);
end;

class function TObject.InstanceSize: int64;
begin
  Result := PClassTable(Self)^.Size;
end;

class function TObject.InheritsFrom(Ancestor: TClass): boolean;
var
  Table: pointer;
begin
  Table := Self;
  while (Table <> nil) and (Table <> pointer(Ancestor)) do
    Table := PClassTable(Table)^.Parent;
  Result := Table <> nil;
end;

function TObject.Equals(Other: TObject): boolean;
begin
  Result := Other = Self;
end;

function TObject.GetHashCode: int64;
begin
  Result := int64(Self);
end;

function TObject.ToString: string;
begin
  Result := ClassName;
end;

function NewObject(Kind: TClass): TObject;
begin
  Result := Kind.NewInstance;
end;

procedure ObjectConstructed(Instance: TObject);
begin
  Instance.AfterConstruction;
end;

procedure BeginDestruction(Instance: TObject);
begin
  Instance.BeforeDestruction;
end;

procedure EndDestruction(Instance: TObject);
begin
  Instance.FreeInstance;
end;

{ `Destroy` without `BeforeDestruction`, for an object whose constructor has failed. }
procedure AbandonObject(Instance: TObject);
var
  Destroy: procedure of object;
begin
  Destroy := @Instance.Destroy;
  Destroy;
  Instance.FreeInstance;
end;

procedure FreeInstanceOf(Instance: TObject);
begin
  Instance.Free;
end;

function IsInstance(Instance: pointer; Kind: TClass): boolean;
begin
  Result := (Instance <> nil) and TObject(Instance).InheritsFrom(Kind);
end;

function AsInstance(Instance: pointer; Kind: TClass): pointer;
begin
  if (Instance <> nil) and not IsInstance(Instance, Kind) then
    BadCast(TObject(Instance).ClassName, Kind.ClassName);
  Result := Instance;
end;

function InterfaceTable(Instance: pointer; Number: int64): pointer;
begin
  Result := PClassTable(TObject(Instance).ClassType)^.Interfaces;
  while (Result <> nil) and (PInterfaceTable(Result)^.Number <> Number) do
    Result := PInterfaceTable(Result)^.Next;
end;

function HasInterface(Instance: pointer; Number: int64): boolean;
begin
  Result := (Instance <> nil) and (InterfaceTable(Instance, Number) <> nil);
end;

function AsInterface(Instance: pointer; Number: int64; const Name: string): pointer;
begin
  if (Instance <> nil) and not HasInterface(Instance, Number) then
    BadCast(TObject(Instance).ClassName, Name);
  Result := Instance;
end;

procedure AcquireObject(Instance: pointer);
begin
  PInterfaceTable(InterfaceTable(Instance, 0))^.AddRef(Instance);
end;

procedure ReleaseObject(Instance: pointer);
begin
  PInterfaceTable(InterfaceTable(Instance, 0))^.Release(Instance);
end;

class function TInterfacedObject.NewInstance: TObject;
begin
  Result := inherited NewInstance;
  TInterfacedObject(Result).FHolders := 1;
end;

procedure TInterfacedObject.AfterConstruction;
begin
  Dec(FHolders);
end;

function TInterfacedObject.GetRefCount: longint;
begin
  Result := FHolders;
  if ReferenceCount(Self) > 1 then
    Inc(Result, ReferenceCount(Self) - 1);
end;

function TInterfacedObject._AddRef: longint;
begin
  Inc(FHolders);
  Result := FHolders;
end;

function TInterfacedObject._Release: longint;
begin
  Dec(FHolders);
  Result := FHolders;
  if (Result = 0) and not FIsDying then
  begin
    FIsDying := true;
    Destroy;
  end;
end;

function ObjectFor(Caught: pointer): TObject;
begin
  Result := TObject(RaisedObject(Caught));
end;

{ Gives the exception of the enclosing handler. }
function BeginHandler(Handled: TObject): TObject;
begin
  Result := HandledObject;
  HandledObject := Handled;
end;

procedure EndHandler(Owned, Outer: TObject);
begin
  HandledObject := Outer;
  Owned.Free;
end;

function VarRec(Kind: int64): TVarRec;
begin
  Result.VType := Kind;
  if Kind in [vtExtended, vtString, vtInt64, vtQWord] then
    SetLength(Result.Held, 1);
end;

function IntegerVarRec(Value: longint): TVarRec;
begin
  Result := VarRec(vtInteger);
  Result.VInteger := Value;
end;

function Int64VarRec(Value: int64): TVarRec;
begin
  Result := VarRec(vtInt64);
  Result.VInt64 := @Result.Held[0].AnInt64;
  Result.VInt64^ := Value;
end;

function QwordVarRec(Value: qword): TVarRec;
begin
  Result := VarRec(vtQWord);
  Result.VQWord := @Result.Held[0].AQWord;
  Result.VQWord^ := Value;
end;

function BooleanVarRec(Value: boolean): TVarRec;
begin
  Result := VarRec(vtBoolean);
  Result.VBoolean := Value;
end;

function CharVarRec(Value: char): TVarRec;
begin
  Result := VarRec(vtChar);
  Result.VChar := Value;
end;

function RealVarRec(Value: extended): TVarRec;
begin
  Result := VarRec(vtExtended);
  Result.VExtended := @Result.Held[0].AReal;
  Result.VExtended^ := Value;
end;

function ShortStringVarRec(const Value: shortstring): TVarRec;
begin
  Result := VarRec(vtString);
  Result.VString := @Result.Held[0].AString;
  Result.VString^ := Value;
end;

function StringVarRec(const Value: string): TVarRec;
begin
  Result := VarRec(vtAnsiString);
  Result.VAnsiString := PChar(Value);
end;

function PCharVarRec(Value: PChar): TVarRec;
begin
  Result := VarRec(vtPChar);
  Result.VPChar := Value;
end;

function PointerVarRec(Value: pointer): TVarRec;
begin
  Result := VarRec(vtPointer);
  Result.VPointer := Value;
end;

function ObjectVarRec(Value: TObject): TVarRec;
begin
  Result := VarRec(vtObject);
  Result.VObject := Value;
end;

function ClassVarRec(Value: TClass): TVarRec;
begin
  Result := VarRec(vtClass);
  Result.VClass := Value;
end;

function AllocMem(Size: int64): pointer;
begin
  GetMem(Result, Size);
end;

function CompareByte(const Left, Right; Count: int64): int64;
var
  Index: int64;
begin
  for Index := 0 to Count - 1 do
    if PByte(@Left)[Index] < PByte(@Right)[Index] then
      Exit(-1)
    else if PByte(@Left)[Index] > PByte(@Right)[Index] then
      Exit(1);
  Result := 0;
end;

function StrLen(Text: PChar): int64;
begin
  Result := Length(StrPas(Text));
end;

function StrPas(Text: PChar): string;
begin
  Result := Text;
end;

end.
