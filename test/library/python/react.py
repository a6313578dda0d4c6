class InputCell:
    def __init__(self, value):
        self.value, self.sources, self.dependents = value, {self}, []

    def set_value(self, value):
        self.value = value
        for cell in self.dependents:
            cell.update()


class ComputeCell:
    def __init__(self, inputs, compute):
        self.compute = lambda: compute([cell.value for cell in inputs])
        self.value, self.callbacks = self.compute(), []
        self.add_callback = self.callbacks.append
        # A cell is made after its inputs, so each source updates its cells in a sound order.
        self.sources = set().union(*(cell.sources for cell in inputs))
        for source in self.sources:
            source.dependents.append(self)

    def remove_callback(self, callback):
        if callback in self.callbacks:
            self.callbacks.remove(callback)

    def update(self):
        before, self.value = self.value, self.compute()
        for callback in self.callbacks if self.value != before else []:
            callback(self.value)
