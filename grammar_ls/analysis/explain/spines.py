"""Two derivations that share everything left of a choice, each seen as the item at the top of its spine.

Both dots move left together, over the same symbol. A dot that has reached the front moves up to an item that uses its
head. The pair stays within one LR state all the way, though no automaton is needed to see that.
"""

from collections.abc import Iterator

from grammar_ls.analysis.explain.shortest import Shortest


def step_back(shortest: Shortest, one: int, other: int) -> tuple[int, int] | None:
    """Move both dots left until one is in front. None if they have different symbols before them."""
    items = shortest.items
    distance = min(items.dot(one), items.dot(other))
    if items.next_symbol[one - distance : one] != items.next_symbol[other - distance : other]:
        return None
    return one - distance, other - distance


def ways_up(shortest: Shortest, climber: int, other: int) -> Iterator[tuple[int, int, int]]:
    """For each parent of `climber` that fits `other`: that parent, and both items once the dots have moved back."""
    items = shortest.items
    awaited = items.next_symbol[other - 1] if items.dot(other) else None
    for parent in shortest.uses.get(items.head(climber), ()):
        if awaited is None or not items.dot(parent):
            yield parent, parent, other
        elif items.next_symbol[parent - 1] == awaited and (moved := step_back(shortest, parent, other)):
            yield parent, *moved


def may_meet(shortest: Shortest, one: int, other: int) -> bool:
    """Whether an item with its dot in front can be in a state with the other, as far as one look tells."""
    items = shortest.items
    if not items.dot(one) and not items.dot(other):
        return True
    front, inner = (one, other) if items.dot(other) else (other, one)
    return bool(shortest.starters_after(items.next_symbol[inner - 1]) >> items.head(front) & 1)
