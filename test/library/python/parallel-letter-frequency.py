from collections import Counter


def calculate_frequencies(texts):
    return dict(Counter(filter(str.isalpha, "".join(texts).lower())))
