def keep(items, wanted):
    return [item for item in items if wanted(item)]


def discard(items, unwanted):
    return [item for item in items if not unwanted(item)]
