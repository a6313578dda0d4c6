record ComplexNumber(double getReal, double getImag) {
    ComplexNumber add(ComplexNumber other) {
        return new ComplexNumber(getReal + other.getReal, getImag + other.getImag);
    }

    ComplexNumber sub(ComplexNumber other) {
        return add(other.times(-1));
    }

    ComplexNumber mul(ComplexNumber other) {
        return times(other.getReal).add(new ComplexNumber(-getImag, getReal).times(other.getImag));
    }

    ComplexNumber div(ComplexNumber other) {
        return mul(other.getConj()).times(Math.pow(other.getAbs(), -2));
    }

    double getAbs() {
        return Math.hypot(getReal, getImag);
    }

    ComplexNumber getConj() {
        return new ComplexNumber(getReal, -getImag);
    }

    ComplexNumber getExp() {
        return new ComplexNumber(Math.cos(getImag), Math.sin(getImag)).times(Math.exp(getReal));
    }

    private ComplexNumber times(double factor) {
        return new ComplexNumber(getReal * factor, getImag * factor);
    }
}
