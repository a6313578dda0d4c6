from threading import Lock


def demand(condition, message):
    if not condition:
        raise ValueError(message)


class BankAccount:
    def __init__(self):
        self.funds = None
        self.lock = Lock()

    @property
    def balance(self):
        demand(self.funds is not None, "account not open")
        return self.funds

    def open(self):
        demand(self.funds is None, "account already open")
        self.funds = 0

    def close(self):
        demand(self.funds is not None, "account not open")
        self.funds = None

    def deposit(self, amount):
        self.move(amount, 1)

    def withdraw(self, amount):
        self.move(amount, -1)

    def move(self, amount, sign):
        with self.lock:
            after = self.balance + sign * amount
            demand(amount > 0, "amount must be greater than 0")
            demand(after >= 0, "amount must be less than balance")
            self.funds = after
