"""A proof that two NFAs have the same language, for those too large to determinise."""

from .machines import Machine


def bisimilar(first: Machine, second: Machine) -> bool:
    """Whether each can match the other's every move. That is more than having the same language, and implies it."""
    moves: dict[tuple[int, int], list[tuple[str, tuple[int, int]]]] = {(0, 0): [], (1, 0): []}
    finals: set[tuple[int, int]] = set()
    for side, machine in enumerate((first, second)):
        finals.update((side, state) for state in machine.finals)
        for source, symbol, target in machine.arrows:
            moves.setdefault((side, source), []).append((symbol, (side, target)))
            moves.setdefault((side, target), [])

    block = {state: int(state in finals) for state in moves}
    while True:
        numbers: dict[object, int] = {}
        refined = {}
        for state, steps in moves.items():
            behaviour = (block[state], frozenset((symbol, block[target]) for symbol, target in steps))
            refined[state] = numbers.setdefault(behaviour, len(numbers))
        if len(numbers) == len(set(block.values())):
            return block[0, 0] == block[1, 0]
        block = refined
