"""The sieve of sieve.pas. It is in a function, where CPython is fastest."""

LIMIT = 1000000


def count_primes(limit: int) -> int:
    flags = [True] * (limit + 1)
    count = 0
    for i in range(2, limit + 1):
        if flags[i]:
            count += 1
            for k in range(i + i, limit + 1, i):
                flags[k] = False
    return count


def main() -> None:
    count = 0
    for _ in range(10):
        count = count_primes(LIMIT)
    print(count)


main()
