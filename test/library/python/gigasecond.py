from datetime import timedelta


class Gigasecond:
    def __init__(self, start):
        self.date = lambda: start + timedelta(seconds=1e9)
