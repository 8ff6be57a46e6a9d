"""The trees of trees.pas. Reference counts free them."""

from __future__ import annotations


class Node:
    __slots__ = ("key", "left", "right")

    def __init__(self, key: int) -> None:
        self.key = key
        self.left: Node | None = None
        self.right: Node | None = None


class Branch:
    __slots__ = ("left", "right")

    def __init__(self, depth: int) -> None:
        self.left = Branch(depth - 1) if depth > 0 else None
        self.right = Branch(depth - 1) if depth > 0 else None

    def size(self) -> int:
        if self.left is None or self.right is None:
            return 1
        return 1 + self.left.size() + self.right.size()


def added(tree: Node | None, key: int) -> Node:
    if tree is None:
        return Node(key)
    if key < tree.key:
        tree.left = added(tree.left, key)
    elif key > tree.key:
        tree.right = added(tree.right, key)
    return tree


def holds(tree: Node | None, key: int) -> bool:
    while tree is not None and tree.key != key:
        tree = tree.left if key < tree.key else tree.right
    return tree is not None


def main() -> None:
    seed, found, size = 1, 0, 0
    for _ in range(20):
        tree = None
        for _ in range(20000):
            seed = seed * 48271 % 2147483647
            tree = added(tree, seed % 50000)
        for key in range(1, 50001):
            if holds(tree, key):
                found += 1
        size += Branch(14).size()
    print(found, size)


main()
