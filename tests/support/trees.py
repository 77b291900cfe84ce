def sentence_of(tree, productions, symbol):
    """The tokens of a JSON tree, which must be a true derivation from `symbol`."""
    heads = {head for head, _ in productions}
    tokens, pending = [], [(tree, symbol)]
    while pending:
        node, expected = pending.pop()
        if isinstance(node, str):
            assert node == expected
            assert node not in heads
            tokens.append(node)
        else:
            head, body = productions[node["production"] - 1]
            assert head == expected
            pending += reversed(list(zip(node["children"], body, strict=True)))
    return tokens
