{ Parses each file that standard input names with fcl-passrc, and prints the names of those that have
  no error. }
program Passrc;

{$mode objfpc}{$H+}

uses SysUtils, PasTree, PScanner, PParser;

type
  TEngine = class(TPasTreeContainer)
    function CreateElement(AClass: TPTreeElement; const AName: string; AParent: TPasElement;
      AVisibility: TPasMemberVisibility; const AFile: string; ALine: integer): TPasElement; override;
    function FindElement(const AName: string): TPasElement; override;
  end;

function TEngine.CreateElement(AClass: TPTreeElement; const AName: string; AParent: TPasElement;
  AVisibility: TPasMemberVisibility; const AFile: string; ALine: integer): TPasElement;
begin
  Result := AClass.Create(AName, AParent);
  Result.Visibility := AVisibility;
  Result.SourceFilename := AFile;
  Result.SourceLinenumber := ALine
end;

function TEngine.FindElement(const AName: string): TPasElement;
begin
  Result := nil
end;

var
  Path: string;
  Engine: TEngine;

begin
  while not eof do
  begin
    readln(Path);
    Engine := TEngine.Create;
    try
      ParseSource(Engine, [Path, '-Mobjfpc'], 'linux', 'x86_64', []).Release;
      writeln(Path)
    except
      { The file is left out of the list. }
    end;
    Engine.Free
  end
end.
