def triplets_with_sum(total):
    found = []
    for a in range(1, total // 3):
        b, remainder = divmod(total * (total - 2 * a), 2 * (total - a))
        if remainder == 0 and a < b:
            found.append([a, b, total - a - b])
    return found
