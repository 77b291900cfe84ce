import random


def chain(length):
    return "".join(f"A{number} -> A{number + 1} x\n" for number in range(length)) + f"A{length} -> y\n"


def exponential(size):
    """Its LR(0) states must remember which of the letters have been seen."""
    lines = ["S -> " + " | ".join(f"A{own}" for own in range(size))]
    for own in range(size):
        lines.append(f"A{own} -> b{own} | " + " | ".join(f"a{other} A{own}" for other in range(size) if other != own))
    return "\n".join(lines) + "\n"


def natural_language(productions):
    """Like a grammar read off a treebank: few phrases, and each made of the others in hundreds of ways."""
    chance = random.Random(0)
    phrases, words = [f"P{number}" for number in range(25)], [f"tag{number}" for number in range(40)]
    bodies = {
        (phrases[number % 25], *chance.choices(phrases + words, k=chance.randint(2, 6))): 0
        for number in range(productions)
    }
    return "".join(f"{head} -> {' '.join(body)}\n" for head, *body in bodies)
