import cmath
import operator


def lifted(operation):
    def method(*numbers):
        result = operation(*(complex(item.real, item.imag) for item in numbers))
        return ComplexNumber(result.real, result.imag)

    return method


class ComplexNumber:
    def __init__(self, real, imag):
        self.real, self.imag = real, imag
        self.abs = abs(complex(real, imag))

    add = lifted(operator.add)
    sub = lifted(operator.sub)
    mul = lifted(operator.mul)
    div = lifted(operator.truediv)
    conj = property(lifted(complex.conjugate))
    exp = property(lifted(cmath.exp))
