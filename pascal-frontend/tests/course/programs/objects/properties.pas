{ Properties, method pointers and enumerators. }
program Properties;
{$mode objfpc}{$H+}

type
  TNotify = procedure(Sender: TObject; Value: integer) of object;
  TPoint = record X, Y: integer end;

  TGrid = class
  private
    FCells: array[0..2, 0..2] of integer;
    FOrigin: TPoint;
    FOnChange: TNotify;
    FTitle: string;
    class var FMade: integer;
    function GetCell(Row, Column: integer): integer;
    procedure SetCell(Row, Column, Value: integer); virtual;
    function GetCorner(Which: integer): integer;
    function GetNamed(const Name: string): integer;
    procedure SetTitle(const Value: string);
  public
    type
      TWalk = class
        Grid: TGrid;
        At: integer;
        destructor Destroy; override;
        function MoveNext: boolean;
        function GetCurrent: integer;
        property Current: integer read GetCurrent;
      end;
    function GetEnumerator: TWalk;
    property Cells[Row, Column: integer]: integer read GetCell write SetCell; default;
    property Named[const Name: string]: integer read GetNamed;
    property First: integer index 0 read GetCorner;
    property Last: integer index 2 read GetCorner;
    property Left: integer read FOrigin.X write FOrigin.X;
    property Origin: TPoint read FOrigin;
    property OnChange: TNotify read FOnChange write FOnChange;
    class property Made: integer read FMade write FMade;
  protected
    property Title: string read FTitle write SetTitle;
  end;

  TDoubling = class(TGrid)
    procedure SetCell(Row, Column, Value: integer); override;
    property Title;
  end;

  TLog = class
    Prefix: string;
    procedure Changed(Sender: TObject; Value: integer); virtual;
  end;

  TLoudLog = class(TLog)
    procedure Changed(Sender: TObject; Value: integer); override;
  end;

destructor TGrid.TWalk.Destroy;
begin
  writeln('walk ended');
end;

function TGrid.TWalk.MoveNext: boolean;
begin
  Inc(At);
  Result := At <= 9;
end;

function TGrid.TWalk.GetCurrent: integer;
begin
  Result := Grid[(At - 1) div 3, (At - 1) mod 3];
end;

function TGrid.GetEnumerator: TWalk;
begin
  Result := TWalk.Create;
  Result.Grid := Self;
end;

function TGrid.GetCell(Row, Column: integer): integer;
begin
  Result := FCells[Row, Column];
end;

procedure TGrid.SetCell(Row, Column, Value: integer);
begin
  FCells[Row, Column] := Value;
  if Assigned(OnChange) then
    OnChange(Self, Value);
end;

function TGrid.GetCorner(Which: integer): integer;
begin
  Result := Cells[Which, Which];
end;

function TGrid.GetNamed(const Name: string): integer;
begin
  Result := Length(Name);
end;

procedure TGrid.SetTitle(const Value: string);
begin
  FTitle := '[' + Value + ']';
end;

procedure TDoubling.SetCell(Row, Column, Value: integer);
begin
  inherited SetCell(Row, Column, 2 * Value);
end;

procedure TLog.Changed(Sender: TObject; Value: integer);
begin
  writeln(Prefix, Sender.ClassName, ' got ', Value);
end;

procedure TLoudLog.Changed(Sender: TObject; Value: integer);
begin
  write('! ');
  inherited;
end;

var
  Grid: TDoubling;
  Log: TLog;
  Saved: TNotify;
  Value: integer;
begin
  Grid := TDoubling.Create;
  Grid[0, 0] := 1;
  Log := TLoudLog.Create;
  Log.Prefix := 'log: ';
  Grid.OnChange := @Log.Changed;
  Grid.Cells[2, 2] := Grid[0, 0] + 5;
  Saved := Grid.OnChange;
  Grid.OnChange := nil;
  Grid[1, 1] := 4;
  Saved(Log, 3);
  writeln(Assigned(Saved), ' ', Grid.OnChange = nil);
  with Grid do
  begin
    Title := 'grid';
    Left := 6;
    writeln(Title, ' ', Title[2], ' ', First, ' ', Last, ' ', Origin.X, ' ', Named['four']);
  end;
  TGrid.Made := 3;
  writeln(Grid.Made);
  for Value in Grid do
    write(Value, ' ');
  for Value in Grid do
    if Value = 8 then
      Break;
  Grid.Free;
  Log.Free;
end.
