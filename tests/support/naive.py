"""The textbook algorithms, written to be obviously right. They share no code with the product."""


class Naive:
    def __init__(self, rules):
        self.productions = [("S'", (rules[0][0],))] + [(head, tuple(body)) for head, body in rules]
        self.heads = list(dict.fromkeys(head for head, _ in self.productions))
        self.nullable, self.reachable = set(), {"S'"}
        self.first = {head: set() for head in self.heads}
        self.follow = {head: {"$"} if head == "S'" else set() for head in self.heads}
        before = None
        while before != (before := self._size()):
            self._one_round()
        self.terminals = {"$"} | self.reachable - set(self.heads)

    def _size(self):
        return sum(map(len, [self.nullable, self.reachable, *self.first.values(), *self.follow.values()]))

    def _one_round(self):
        for head, body in self.productions:
            self.first[head] |= self.first_of(body, set())
            if all(symbol in self.nullable for symbol in body):
                self.nullable.add(head)
            if head in self.reachable:
                self.reachable.update(body)
                for index, symbol in enumerate(body):
                    if symbol in self.heads:
                        self.follow[symbol] |= self.first_of(body[index + 1 :], self.follow[head])

    def first_of(self, symbols, then):
        found = set()
        for symbol in symbols:
            found |= self.first.get(symbol, {symbol})
            if symbol not in self.nullable:
                return found
        return found | then

    def ll1_rows(self):
        rows = {head: {} for head in self.heads[1:] if head in self.reachable}
        for number, (head, body) in enumerate(self.productions):
            for token in self.first_of(body, self.follow[head]) if head in rows else ():
                rows[head].setdefault(token, []).append(number)
        return rows

    def _closure(self, kernel, with_lookaheads):
        items = list(kernel)
        for number, dot, lookahead in items:
            rest = self.productions[number][1][dot:]
            tokens = sorted(self.first_of(rest[1:], {lookahead})) if with_lookaheads else [None]
            for other, (head, _) in enumerate(self.productions):
                if rest and head == rest[0]:
                    items += [(other, 0, token) for token in tokens if (other, 0, token) not in items]
        return items

    def _automaton(self, with_lookaheads):
        kernels = [[(0, 0, "$" if with_lookaheads else None)]]
        numbers = {frozenset(kernels[0]): 0}
        states = []
        for kernel in kernels:
            items, moves, targets = self._closure(kernel, with_lookaheads), {}, {}
            for number, dot, lookahead in items:
                for symbol in self.productions[number][1][dot : dot + 1]:
                    moves.setdefault(symbol, []).append((number, dot + 1, lookahead))
            for symbol, moved in moves.items():
                targets[symbol] = numbers.setdefault(frozenset(moved), len(kernels))
                if targets[symbol] == len(kernels):
                    kernels.append(moved)
            states.append((kernel, items, targets))
        return states

    def _lalr_lookaheads(self, states):
        """Lookaheads flow along closure and goto until nothing changes."""
        found = {(state, number, dot): set() for state, (_, items, _) in enumerate(states) for number, dot, _ in items}
        found[0, 0, 0].add("$")
        before = None
        while before != (before := sum(map(len, found.values()))):
            for (state, number, dot), tokens in found.items():
                rest = self.productions[number][1][dot:]
                if rest:
                    found[states[state][2][rest[0]], number, dot + 1] |= tokens
                    for other, (head, _) in enumerate(self.productions):
                        if head == rest[0]:
                            found[state, other, 0] |= self.first_of(rest[1:], tokens)
        return found

    def lr_states(self, parser):
        states = self._automaton(parser == "lr1")
        lalr = self._lalr_lookaheads(states) if parser == "lalr1" else {}
        table = []
        for state, (kernel, items, targets) in enumerate(states):
            action = {symbol: {f"s{target}"} for symbol, target in targets.items() if symbol not in self.heads}
            for number, dot, lookahead in items:
                head, body = self.productions[number]
                tokens = {"lr0": self.terminals, "slr1": self.follow[head], "lr1": {lookahead}}
                for token in (
                    ()
                    if dot < len(body)
                    else ["$"]
                    if not number
                    else tokens.get(parser, lalr.get((state, number, dot)))
                ):
                    action.setdefault(token, set()).add(f"r{number}" if number else "acc")
            table.append(
                {
                    "kernel": sorted([number, dot] for number, dot in {item[:2] for item in kernel}),
                    "action": {token: sorted(cell) for token, cell in action.items()},
                    "goto": {symbol: target for symbol, target in targets.items() if symbol in self.heads},
                }
            )
        return table


def tree_counts(rules, length, start=None):
    """Each sentence of up to `length` tokens with its number of trees, where 2 stands for two or more."""
    counts = {head: {} for head, _ in rules}
    while True:
        fresh = {head: {} for head in counts}
        for head, body in rules:
            strings = {(): 1}
            for symbol in body:
                longer = {}
                for left, ways in strings.items():
                    for right, more in counts.get(symbol, {(symbol,): 1}).items():
                        if len(left) + len(right) <= length:
                            longer[left + right] = min(2, longer.get(left + right, 0) + ways * more)
                strings = longer
            for sentence, ways in strings.items():
                fresh[head][sentence] = min(2, fresh[head].get(sentence, 0) + ways)
        if fresh == counts:
            return counts[start or rules[0][0]]
        counts = fresh
