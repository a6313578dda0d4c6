class TwoBucket:
    def __init__(self, one, two, goal, start):
        self.names = ["one", "two"] if start == "one" else ["two", "one"]
        self.sizes = (one, two) if start == "one" else (two, one)
        self.goal = goal

    def moves(self):
        first, second = self.sizes
        queue, seen = [(first, 0, 1)], {(first, 0), (0, second)}
        for a, b, moves in queue:
            if self.goal in (a, b):
                self.goal_bucket = self.names[a != self.goal]
                self.other_bucket = b if a == self.goal else a
                return moves
            there, back = min(a, second - b), min(b, first - a)
            pours = [(a - there, b + there), (a + back, b - back)]
            for state in [(first, b), (a, second), (0, b), (a, 0), *pours]:
                if state not in seen:
                    seen.add(state)
                    queue.append((*state, moves + 1))
        raise ValueError("impossible")
