def stock(count):
    return f"{count or 'no more'} bottle{'s' * (count != 1)} of beer"


def verse(count):
    take = f"Take {'it' if count == 1 else 'one'} down and pass it around"
    action = take if count else "Go to the store and buy some more"
    return (
        f"{stock(count).capitalize()} on the wall, {stock(count)}.\n"
        f"{action}, {stock((count - 1) % 100)} on the wall.\n"
    )


def sing(first, last):
    return "\n".join(map(verse, range(first, last - 1, -1)))
