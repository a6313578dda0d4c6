class BinarySearchTree:
    def __init__(self, data):
        self.data, self.left, self.right = data, None, None

    def insert(self, value):
        side = "left" if value <= self.data else "right"
        if getattr(self, side):
            getattr(self, side).insert(value)
        else:
            setattr(self, side, BinarySearchTree(value))

    def each(self, visit):
        if self.left:
            self.left.each(visit)
        visit(self.data)
        if self.right:
            self.right.each(visit)
