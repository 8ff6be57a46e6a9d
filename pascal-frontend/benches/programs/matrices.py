"""The products of matrices.pas, on lists of lists."""

SIZE = 200

Matrix = list[list[float]]


def product(a: Matrix, b: Matrix) -> Matrix:
    result = [[0.0] * SIZE for _ in range(SIZE)]
    for i in range(SIZE):
        for j in range(SIZE):
            total = 0.0
            for k in range(SIZE):
                total += a[i][k] * b[k][j]
            result[i][j] = total
    return result


def main() -> None:
    base = [[((i * j + i) % 7 - 2) / 64 for j in range(SIZE)] for i in range(SIZE)]
    power = base
    for _ in range(4):
        power = product(power, base)
    print(f"{sum(power[i][i] for i in range(SIZE)):.4f}")


main()
