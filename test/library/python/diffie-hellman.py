class DiffieHellman:
    def __init__(self, p, g):
        self.p, self.g = p, g

    def get_public_key(self, private):
        if not 1 < private < self.p:
            raise ValueError("The key is out of range.")
        return pow(self.g, private, self.p)

    def get_secret(self, public, private):
        return pow(public, private, self.p)
