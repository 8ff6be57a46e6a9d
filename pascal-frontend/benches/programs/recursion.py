"""The three recursive routines of recursion.pas."""

moves = 0


def fibonacci(n: int) -> int:
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


def tak(x: int, y: int, z: int) -> int:
    if y >= x:
        return z
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))


def hanoi(discs: int, source: int, target: int, spare: int) -> None:
    global moves
    if discs > 0:
        hanoi(discs - 1, source, spare, target)
        moves += 1
        hanoi(discs - 1, spare, target, source)


hanoi(21, 1, 2, 3)
print(fibonacci(32), tak(26, 18, 9), moves)
