"""The quicksort and the insertion sort of sorting.pas."""


def filled(count: int) -> list[int]:
    numbers = []
    seed = 1
    for _ in range(count):
        seed = seed * 48271 % 2147483647
        numbers.append(seed % 1000000)
    return numbers


def quicksort(numbers: list[int], first: int, last: int) -> None:
    i, j = first, last
    pivot = numbers[(first + last) // 2]
    while i <= j:
        while numbers[i] < pivot:
            i += 1
        while numbers[j] > pivot:
            j -= 1
        if i <= j:
            numbers[i], numbers[j] = numbers[j], numbers[i]
            i += 1
            j -= 1
    if first < j:
        quicksort(numbers, first, j)
    if i < last:
        quicksort(numbers, i, last)


def insertion_sort(numbers: list[int]) -> None:
    for i in range(1, len(numbers)):
        number = numbers[i]
        j = i
        while j > 0 and numbers[j - 1] > number:
            numbers[j] = numbers[j - 1]
            j -= 1
        numbers[j] = number


def checksum(numbers: list[int]) -> int:
    total = 0
    for number in numbers:
        total = (total * 31 + number) % 1000000007
    return total


def main() -> None:
    numbers = filled(500000)
    quicksort(numbers, 0, len(numbers) - 1)
    print(checksum(numbers))
    numbers = filled(6000)
    insertion_sort(numbers)
    print(checksum(numbers))


main()
