class Zipper:
    def __init__(self, focus, above=None):
        self.focus, self.above = focus, above

    @classmethod
    def from_tree(cls, tree):
        return cls(tree)

    def to_tree(self):
        return self.up().to_tree() if self.above else self.focus

    def value(self):
        return self.focus["value"]

    def down(self, side):
        return self.focus[side] and Zipper(self.focus[side], (self, side))

    def left(self):
        return self.down("left")

    def right(self):
        return self.down("right")

    def up(self):
        return self.above and self.above[0].changed(self.above[1], self.focus)

    def changed(self, key, value):
        return Zipper({**self.focus, key: value}, self.above)

    def set_value(self, value):
        return self.changed("value", value)

    def set_left(self, tree):
        return self.changed("left", tree)

    def set_right(self, tree):
        return self.changed("right", tree)
