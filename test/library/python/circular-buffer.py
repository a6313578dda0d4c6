from collections import deque


class BufferEmptyError(Exception):
    pass


class BufferFullError(Exception):
    pass


class CircularBuffer:
    def __init__(self, capacity):
        self.items = deque(maxlen=capacity)
        self.force_write = self.items.append
        self.clear = self.items.clear

    def read(self):
        if not self.items:
            raise BufferEmptyError
        return self.items.popleft()

    def write(self, item):
        if len(self.items) == self.items.maxlen:
            raise BufferFullError
        self.items.append(item)
