def grep(pattern, flags, files, contents):
    fold = str.lower if "-i" in flags else str
    test = str.__eq__ if "-x" in flags else str.__contains__
    found = []
    for name in files:
        lines = enumerate(contents[name], 1)
        hits = [hit for hit in lines if test(fold(hit[1]), fold(pattern)) != ("-v" in flags)]
        if "-l" in flags:
            found += [name] * bool(hits)
            continue
        for number, line in hits:
            found.append(f"{name}:" * (len(files) > 1) + f"{number}:" * ("-n" in flags) + line)
    return found
