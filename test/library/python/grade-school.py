class GradeSchool:
    def __init__(self):
        self.grades = {}

    def add(self, name, grade):
        is_new = name not in self.grades
        self.grades.setdefault(name, grade)
        return is_new

    def roster(self):
        return sorted(self.grades, key=lambda name: (self.grades[name], name))

    def grade(self, wanted):
        return [name for name in self.roster() if self.grades[name] == wanted]
