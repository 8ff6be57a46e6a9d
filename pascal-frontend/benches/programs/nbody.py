"""The star and planets of nbody.pas. All of its arithmetic has 64 bits."""

from dataclasses import dataclass
from itertools import combinations
from math import sqrt

DT = 0.01


@dataclass(slots=True)
class Body:
    mass: float
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    vx: float = 0.0
    vy: float = 0.0
    vz: float = 0.0


def advance(bodies: list[Body]) -> None:
    for a, b in combinations(bodies, 2):
        dx = a.x - b.x
        dy = a.y - b.y
        dz = a.z - b.z
        square = dx * dx + dy * dy + dz * dz
        pull = DT / (square * sqrt(square))
        a.vx -= dx * b.mass * pull
        a.vy -= dy * b.mass * pull
        a.vz -= dz * b.mass * pull
        b.vx += dx * a.mass * pull
        b.vy += dy * a.mass * pull
        b.vz += dz * a.mass * pull
    for body in bodies:
        body.x += DT * body.vx
        body.y += DT * body.vy
        body.z += DT * body.vz


def energy(bodies: list[Body]) -> float:
    total = sum(0.5 * b.mass * (b.vx**2 + b.vy**2 + b.vz**2) for b in bodies)
    for a, b in combinations(bodies, 2):
        total -= a.mass * b.mass / sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2)
    return total


def main() -> None:
    bodies = [Body(mass=40.0)]
    for i in range(2, 6):
        bodies.append(Body(mass=i / 256, x=float(i * i), z=i / 8, vy=sqrt(40 / (i * i))))
    print(f"{energy(bodies):.6f}")
    for _ in range(200000):
        advance(bodies)
    print(f"{energy(bodies):.6f}")


main()
