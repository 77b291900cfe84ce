"""Grammars for the benchmark, and the same grammars for its peers."""

from tests.support.productions import productions_of


def generated(size):
    """An LALR(1) language of `size` kinds of statement. Its automaton grows in proportion to `size`."""
    lines = ["%parser lalr1", "%left '+' '-'", "%left '*'", "program -> program stmt | stmt"]
    lines.append("stmt -> " + "\n    | ".join(f"stmt{number}" for number in range(size)))
    for number in range(size):
        lines += [
            f"stmt{number} -> 'do{number}' head{number} options{number} ';'",
            f"head{number} -> id | id '(' expr ')' | id '=' expr",
            f"options{number} -> ε | options{number} 'with' id | options{number} 'when' expr",
        ]
    return "\n".join([*lines, "expr -> expr '+' expr | expr '-' expr | expr '*' expr | '(' expr ')' | id | num", ""])


def operators(count):
    """One rule with binary operators, and no precedence."""
    return "E -> " + "".join(f"E op{number} E | " for number in range(count)) + "id\n"


def ring(size):
    """Each rule starts with the next, and the last with the first."""
    return "".join(f"A{number} -> A{(number + 1) % size} a | b\n" for number in range(size))


def numbered_names(grammar):
    return [f"{'T' if grammar.is_terminal(symbol) else 'n'}{symbol}" for symbol in range(grammar.symbol_count)]


def for_bison(snapshot):
    grammar = snapshot.source.grammar
    names = numbered_names(grammar)
    levels = {
        level: [f"%{kind} LEVEL{level}"] for level, kind in sorted(snapshot.source.declarations.precedence.values())
    }
    for terminal, precedence in enumerate(grammar.precedence):
        if precedence:
            levels[precedence.level].append(names[terminal])
    lines = [f"%token {' '.join(names[1 : grammar.terminal_count])}", *map(" ".join, levels.values())]
    lines += [f"%start {names[grammar.start]}", "%%"]
    for head, body, level in grammar.productions[1:]:
        lines.append(f"{names[head]}: {' '.join(names[each] for each in body)}{f' %prec LEVEL{level}' * bool(level)} ;")
    return "\n".join(lines) + "\n"


def for_lark(snapshot):
    """Lark has no precedence levels, so it gets the bare rules."""
    source = snapshot.source
    names = {
        name: f"{'T' if source.grammar.is_terminal(symbol) else 'n'}{symbol}"
        for symbol, name in enumerate(source.names)
    }
    rules = {}
    for head, body in productions_of(snapshot):
        rules.setdefault(names[head], {})[" ".join(names[each] for each in body)] = None
    lines = [f"start: n{source.grammar.start}", *(f"{head}: {' | '.join(bodies)}" for head, bodies in rules.items())]
    return "\n".join(
        [*lines, "%declare " + " ".join(f"T{each}" for each in range(1, source.grammar.terminal_count)), ""]
    )
