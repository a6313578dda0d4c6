LINKS = [
    ("house that Jack built.", "lay in"),
    ("malt", "ate"),
    ("rat", "killed"),
    ("cat", "worried"),
    ("dog", "tossed"),
    ("cow with the crumpled horn", "milked"),
    ("maiden all forlorn", "kissed"),
    ("man all tattered and torn", "married"),
    ("priest all shaven and shorn", "woke"),
    ("rooster that crowed in the morn", "kept"),
    ("farmer sowing his corn", "belonged to"),
    ("horse and the hound and the horn", None),
]


def verse(number):
    (subject, _), *rest = reversed(LINKS[:number])
    return [f"This is the {subject}", *(f"that {verb} the {thing}" for thing, verb in rest)]


def verses(first, last):
    return [line for number in range(first, last + 1) for line in ["", *verse(number)]][1:]
