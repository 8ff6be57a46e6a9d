{ The classes of `Classes` for objects that copy one another, and that own others. }
unit Classes.Components;

{$mode objfpc}{$H+}

interface

uses SysUtils, SysUtils.Exceptions, Classes.Lists;

type
  TPersistent = class
  protected
    procedure AssignTo(Target: TPersistent); virtual;
  public
    procedure Assign(Source: TPersistent); virtual;
  end;

  TComponentName = string;

  { Its interfaces do not count references. }
  TComponent = class(TPersistent, IInterface)
  private
    FOwner: TComponent;
    FOwned: TList;
    FName: TComponentName;
    FTag: Int64;
    function GetComponent(Index: Integer): TComponent;
    function GetComponentCount: Integer;
  protected
    function _AddRef: Longint;
    function _Release: Longint;
  public
    constructor Create(AOwner: TComponent); virtual;
    destructor Destroy; override;
    procedure DestroyComponents;
    procedure InsertComponent(Component: TComponent);
    procedure RemoveComponent(Component: TComponent);
    function FindComponent(const AName: string): TComponent;
    property Components[Index: Integer]: TComponent read GetComponent;
    property ComponentCount: Integer read GetComponentCount;
    property Owner: TComponent read FOwner;
    property Name: TComponentName read FName write FName;
    property Tag: Int64 read FTag write FTag;
  end;

  TComponentClass = class of TComponent;

implementation

procedure TPersistent.AssignTo(Target: TPersistent);
begin
  raise EConvertError.Create('Cannot assign a ' + ClassName + ' to a ' + Target.ClassName + '.');
end;

procedure TPersistent.Assign(Source: TPersistent);
begin
  if Source = nil then
    raise EConvertError.Create('Cannot assign a Nil to a ' + ClassName + '.');
  Source.AssignTo(Self);
end;

function TComponent.GetComponent(Index: Integer): TComponent;
begin
  Result := TComponent(FOwned[Index]);
end;

function TComponent.GetComponentCount: Integer;
begin
  Result := 0;
  if FOwned <> nil then
    Result := FOwned.Count;
end;

function TComponent._AddRef: Longint;
begin
  Result := -1;
end;

function TComponent._Release: Longint;
begin
  Result := -1;
end;

constructor TComponent.Create(AOwner: TComponent);
begin
  if AOwner <> nil then
    AOwner.InsertComponent(Self);
end;

destructor TComponent.Destroy;
begin
  DestroyComponents;
  FOwned.Free;
  if FOwner <> nil then
    FOwner.RemoveComponent(Self);
  inherited Destroy;
end;

procedure TComponent.DestroyComponents;
begin
  while GetComponentCount > 0 do
    TComponent(FOwned.Last).Free;
end;

procedure TComponent.InsertComponent(Component: TComponent);
begin
  if Component.FOwner <> nil then
    Component.FOwner.RemoveComponent(Component);
  if FOwned = nil then
    FOwned := TList.Create;
  FOwned.Add(Component);
  Component.FOwner := Self;
end;

procedure TComponent.RemoveComponent(Component: TComponent);
begin
  FOwned.Remove(Component);
  Component.FOwner := nil;
end;

function TComponent.FindComponent(const AName: string): TComponent;
var
  I: Integer;
begin
  for I := 0 to GetComponentCount - 1 do
    if (AName <> '') and SameText(GetComponent(I).Name, AName) then
      Exit(GetComponent(I));
  Result := nil;
end;

end.
