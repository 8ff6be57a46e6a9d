{ Interfaces, and the moments at which their objects are freed. }
program Interfaces_;
{$mode objfpc}{$H+}
uses SysUtils;

type
  INamed = interface
    ['{0B1F6C10-3A5E-4C0A-9D51-000000000001}']
    function GetName: string;
    property Name: string read GetName;
  end;

  ISpeaker = interface(INamed)
    ['{0B1F6C10-3A5E-4C0A-9D51-000000000002}']
    procedure Speak(Times: integer);
  end;

  IRunner = interface
    ['{0B1F6C10-3A5E-4C0A-9D51-000000000003}']
    procedure Go;
  end;

  TAnimal = class(TInterfacedObject, INamed, ISpeaker)
    FName: string;
    Friend: INamed;
    constructor Create(const AName: string);
    destructor Destroy; override;
    function GetName: string;
    procedure Speak(Times: integer); virtual;
  end;

  TDog = class(TAnimal, IRunner)
    procedure Speak(Times: integer); override;
    procedure IRunner.Go = Run;
    procedure Run;
  end;

constructor TAnimal.Create(const AName: string);
begin
  FName := AName;
  write(RefCount, ' ');
end;

destructor TAnimal.Destroy;
begin
  writeln(FName, ' is freed');
  inherited;
end;

function TAnimal.GetName: string;
begin
  Result := FName;
end;

procedure TAnimal.Speak(Times: integer);
begin
  writeln(FName, ' is silent');
end;

procedure TDog.Speak(Times: integer);
begin
  writeln(FName, ' barks ', Times, ' times');
end;

procedure TDog.Run;
begin
  writeln(FName, ' runs');
end;

procedure Visit(const Speaker: ISpeaker);
var
  Runner: IRunner;
begin
  Speaker.Speak(2);
  if Supports(Speaker, IRunner, Runner) then
    Runner.Go
  else
    writeln(Speaker.Name, ' stays');
end;

procedure Scoped;
var
  Pets: array of ISpeaker;
  Index: integer;
begin
  SetLength(Pets, 2);
  Pets[0] := TDog.Create('Rex');
  Pets[1] := TAnimal.Create('Fish');
  for Index := 0 to 1 do
    Visit(Pets[Index]);
  writeln('leaving');
end;

procedure Interrupted;
var
  Pet: INamed;
begin
  Pet := TAnimal.Create('Moth');
  Abort;
end;

procedure Cast;
var
  Named: INamed;
begin
  Named := TDog.Create('Spot');
  (Named as IRunner).Go;
  writeln(Named is TDog, ' ', (Named as TAnimal).FName, ' ', Named is IRunner);
end;

var
  One, Other: ISpeaker;
  Named: INamed;
  Dog: TDog;
begin
  Scoped;
  Dog := TDog.Create('Bo');
  Dog.Friend := TAnimal.Create('Flea');
  One := Dog;
  Other := One;
  Named := Other;
  writeln(Dog.RefCount, ' ', One = Other, ' ', Named.Name);
  One := nil;
  Other := nil;
  writeln(Dog.RefCount);
  Named := TAnimal.Create('Last');
  writeln('replaced');
  try
    Interrupted;
  except
    writeln('caught');
  end;
  Cast;
  writeln('end');
end.
