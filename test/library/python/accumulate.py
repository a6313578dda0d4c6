def accumulate(items, change):
    return [change(item) for item in items]
