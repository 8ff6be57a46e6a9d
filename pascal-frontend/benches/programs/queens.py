"""The eight queens of queens.pas, loop for loop."""

column = [False] * 8
rising = [False] * 15
falling = [False] * 15


def place(row: int) -> int:
    found = 0
    if row == 8:
        found = 1
    else:
        for c in range(8):
            if not column[c] and not rising[row + c] and not falling[row - c + 7]:
                column[c] = True
                rising[row + c] = True
                falling[row - c + 7] = True
                found = found + place(row + 1)
                column[c] = False
                rising[row + c] = False
                falling[row - c + 7] = False
    return found


def main() -> None:
    total = 0
    for _ in range(500):
        total = total + place(0)
    print(total)


main()
