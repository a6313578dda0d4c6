from itertools import cycle
from random import choices
from string import ascii_lowercase as LETTERS


class SimpleCipher:
    def __init__(self, key=None):
        self.key = key or "".join(choices(LETTERS, k=100))

    def encode(self, text, sign=1):
        pairs = zip(map(LETTERS.index, text), cycle(map(LETTERS.index, self.key)))
        return "".join(LETTERS[(letter + sign * shift) % 26] for letter, shift in pairs)

    def decode(self, text):
        return self.encode(text, -1)
