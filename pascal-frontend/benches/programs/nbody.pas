{ A star and four planets under gravity. The constant Dt is an extended, so each product with it
  has 80 bits. }
{$mode objfpc}
program NBody;
const Count = 5; Dt = 0.01;
type
  TBody = record x, y, z, vx, vy, vz, mass: double end;
  TSystem = array[1..Count] of TBody;

procedure Advance(var bodies: TSystem);
var
  i, j: integer;
  dx, dy, dz, square, pull: double;
begin
  for i := 1 to Count - 1 do
    for j := i + 1 to Count do
    begin
      dx := bodies[i].x - bodies[j].x;
      dy := bodies[i].y - bodies[j].y;
      dz := bodies[i].z - bodies[j].z;
      square := dx * dx + dy * dy + dz * dz;
      pull := Dt / (square * sqrt(square));
      bodies[i].vx := bodies[i].vx - dx * bodies[j].mass * pull;
      bodies[i].vy := bodies[i].vy - dy * bodies[j].mass * pull;
      bodies[i].vz := bodies[i].vz - dz * bodies[j].mass * pull;
      bodies[j].vx := bodies[j].vx + dx * bodies[i].mass * pull;
      bodies[j].vy := bodies[j].vy + dy * bodies[i].mass * pull;
      bodies[j].vz := bodies[j].vz + dz * bodies[i].mass * pull
    end;
  for i := 1 to Count do
    with bodies[i] do
    begin
      x := x + Dt * vx;
      y := y + Dt * vy;
      z := z + Dt * vz
    end
end;

function Energy(const bodies: TSystem): double;
var i, j: integer;
begin
  Result := 0;
  for i := 1 to Count do
    with bodies[i] do
    begin
      Result := Result + 0.5 * mass * (sqr(vx) + sqr(vy) + sqr(vz));
      for j := i + 1 to Count do
        Result := Result - mass * bodies[j].mass
          / sqrt(sqr(x - bodies[j].x) + sqr(y - bodies[j].y) + sqr(z - bodies[j].z))
    end
end;

var
  bodies: TSystem;
  i: integer;
begin
  bodies[1].mass := 40;
  for i := 2 to Count do
    with bodies[i] do
    begin
      x := i * i;
      z := i / 8;
      vy := sqrt(40 / x);
      mass := i / 256
    end;
  writeln(Energy(bodies):0:6);
  for i := 1 to 200000 do Advance(bodies);
  writeln(Energy(bodies):0:6)
end.
