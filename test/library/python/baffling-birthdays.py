from datetime import date, timedelta
from random import randrange

TRIALS = 10_000


def has_repeat(values):
    return len(set(values)) < len(values)


def shared_birthday(birthdates):
    return has_repeat([(day.month, day.day) for day in birthdates])


def random_birthdates(size):
    return [date(2001, 1, 1) + timedelta(randrange(365)) for _ in range(size)]


def estimated_probability_of_shared_birthday(size):
    groups = ([randrange(365) for _ in range(size)] for _ in range(TRIALS))
    return 100 * sum(map(has_repeat, groups)) / TRIALS
