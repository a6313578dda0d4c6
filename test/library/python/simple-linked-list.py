class SimpleLinkedList:
    def __init__(self, values=()):
        self.values = list(values)
        self.push, self.reverse = self.values.append, self.values.reverse

    def peek(self):
        if not self.values:
            raise ValueError("list is empty")
        return self.values[-1]

    def pop(self):
        self.peek()
        return self.values.pop()

    def count(self):
        return len(self.values)

    def to_array(self):
        return self.values[::-1]

    def to_reversed_array(self):
        return self.values[:]
