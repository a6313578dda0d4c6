from random import choices


class DnDCharacter:
    def __init__(self):
        for name in "strength dexterity constitution intelligence wisdom charisma".split():
            setattr(self, name, self.generate_ability_score())
        self.hitpoints = 10 + self.get_modifier_for(self.constitution)

    @staticmethod
    def generate_ability_score():
        dice = choices(range(1, 7), k=4)
        return sum(dice) - min(dice)

    @staticmethod
    def get_modifier_for(score):
        return score // 2 - 5
