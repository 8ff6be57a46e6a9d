"""The work of strings.pas. CPython appends to a local string in place, as Pascal does."""

# Calls of `min` would make this slower than it need be.
# ruff: noqa: PLR1730


def numbered(count: int) -> str:
    text = ""
    for i in range(1, count + 1):
        text += f"{chr(97 + i % 26)}{i} "
    return text


def is_mirrored(word: str) -> bool:
    for i in range(1, (len(word) + 1) // 2):
        if word[i] != word[-i]:
            return False
    return True


def count_mirrored(text: str) -> int:
    count = 0
    word = ""
    for letter in text:
        if letter != " ":
            word += letter
        else:
            if is_mirrored(word):
                count += 1
            word = ""
    return count


def enciphered(text: str) -> str:
    secret = ""
    for letter in text:
        if "a" <= letter <= "z":
            secret += chr((ord(letter) - 97 + 13) % 26 + 97)
        else:
            secret += letter
    return secret


def distance(a: str, b: str) -> int:
    row = list(range(len(b) + 1))
    for i, left in enumerate(a, 1):
        diagonal, row[0] = row[0], i
        for j, right in enumerate(b, 1):
            best = diagonal
            if left != right:
                best += 1
            diagonal = row[j]
            if diagonal + 1 < best:
                best = diagonal + 1
            if row[j - 1] + 1 < best:
                best = row[j - 1] + 1
            row[j] = best
    return row[-1]


def main() -> None:
    text = numbered(600000)
    secret = enciphered(text)
    print(len(secret), count_mirrored(text), secret.find("n599976") + 1)
    print(distance(text[:2000], secret[1000:3000]))


main()
