"""An optimiser of three-address code, with one pass: it drops `t = &x` where `t` holds `&x` already.

retract ir --format json program.pas | python3 optimise.py > optimised.json
"""

import json
import sys
from collections.abc import Iterator
from typing import Any

Instruction = dict[str, Any]


def reuse_addresses(code: list[Instruction], private: set[int]) -> Iterator[Instruction]:
    """Only an instruction whose `to` is a `private` variable can change that variable."""
    holds: dict[int, int] = {}  # The variable whose address each temporary has.
    for instruction in code:
        op, to = instruction["op"], instruction.get("to")
        if op == "label":
            holds.clear()  # A jump may come here with other values.
        elif op == "address" and to in private:
            if holds.get(to) == instruction["variable"]:
                continue
            holds[to] = instruction["variable"]
        elif to is not None:
            holds.pop(to, None)
        yield instruction


def main() -> None:
    program = json.load(sys.stdin)
    for routine in program["routines"]:
        temporaries = {v for v in routine["locals"] if program["variables"][v]["name"] is None}
        addressed = {i["variable"] for i in routine["code"] if i["op"] == "address"}
        routine["code"] = list(reuse_addresses(routine["code"], temporaries - addressed))
    json.dump(program, sys.stdout)


if __name__ == "__main__":
    main()
