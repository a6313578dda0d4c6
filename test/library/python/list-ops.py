from functools import reduce

length = len


def append(first, second):
    return first + second


def concat(lists):
    return reduce(append, lists, [])


def filter(items, keeps):
    return [item for item in items if keeps(item)]


def map(items, change):
    return [change(item) for item in items]


def foldl(items, initial, combine):
    return reduce(combine, items, initial)


def foldr(items, initial, combine):
    return foldl(reverse(items), initial, combine)


def reverse(items):
    return items[::-1]
