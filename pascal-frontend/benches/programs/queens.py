"""The eleven queens of queens.pas."""

LAST = 10

column = [False] * (LAST + 1)
rising = [False] * (2 * LAST + 1)
falling = [False] * (2 * LAST + 1)


def place(row: int) -> int:
    if row > LAST:
        return 1
    found = 0
    for c in range(LAST + 1):
        if not (column[c] or rising[row + c] or falling[row - c + LAST]):
            column[c] = rising[row + c] = falling[row - c + LAST] = True
            found += place(row + 1)
            column[c] = rising[row + c] = falling[row - c + LAST] = False
    return found


print(sum(place(0) for _ in range(4)))
