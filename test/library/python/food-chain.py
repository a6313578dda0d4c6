TICKLE = "wriggled and jiggled and tickled inside her"
ANIMALS = "fly spider bird cat dog goat cow horse".split()
REMARKS = [
    None,
    f"It {TICKLE}.",
    "How absurd to swallow a bird!",
    "Imagine that, to swallow a cat!",
    "What a hog, to swallow a dog!",
    "Just opened her throat and swallowed a goat!",
    "I don't know how she swallowed a cow!",
    "She's dead, of course!",
]


def verse(number):
    lines = [f"I know an old lady who swallowed a {ANIMALS[number - 1]}.", REMARKS[number - 1]]
    if number < len(ANIMALS):
        for at in range(number - 1, 0, -1):
            prey = ANIMALS[at - 1] + f" that {TICKLE}" * (at == 2)
            lines.append(f"She swallowed the {ANIMALS[at]} to catch the {prey}.")
        lines.append("I don't know why she swallowed the fly. Perhaps she'll die.")
    return "".join(f"{line}\n" for line in lines if line)


def verses(first, last):
    return "\n".join(map(verse, range(first, last + 1)))
