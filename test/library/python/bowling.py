class Bowling:
    def __init__(self):
        self.rolls, self.frames, self.frame = [], 0, []
        self.standing = 10

    def roll(self, pins):
        if pins < 0:
            raise ValueError("Negative roll is invalid")
        if self.frames == 10:
            raise ValueError("Cannot roll after game is over")
        if pins > self.standing:
            raise ValueError("Pin count exceeds pins on the lane")
        self.rolls.append(pins)
        self.frame.append(pins)
        self.standing = self.standing - pins or 10
        cleared = sum(self.frame) >= 10
        if self.frames == 9:
            done = len(self.frame) == (3 if cleared else 2)
        else:
            done = cleared or len(self.frame) == 2
        if done:
            self.frames, self.frame, self.standing = self.frames + 1, [], 10

    def score(self):
        if self.frames < 10:
            raise ValueError("Score cannot be taken until the end of the game")
        total, rest = 0, self.rolls
        for _ in range(10):
            total += sum(rest[: 3 if sum(rest[:2]) >= 10 else 2])
            rest = rest[1 if rest[0] == 10 else 2 :]
        return total
