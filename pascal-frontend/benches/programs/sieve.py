"""The sieve of sieve.pas, loop for loop. It is in a function, where CPython is fastest."""

LIMIT = 2000000


def main() -> None:
    flags = [False] * (LIMIT + 1)
    limit = LIMIT
    count = 0
    for _ in range(3):
        for i in range(limit + 1):
            flags[i] = True
        count = 0
        for i in range(2, limit + 1):
            if flags[i]:
                count = count + 1
                k = i + i
                while k <= limit:
                    flags[k] = False
                    k = k + i
    print(count)


main()
