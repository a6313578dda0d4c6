"""Runs the unittest files given as arguments, and prints TAP."""

import importlib.util
import json
import os
import sys
import traceback
import unittest

# The names that unittest's assertions, and a generated suite's, give to (actual, expected).
OPERANDS = [("actual", "expected"), ("first", "second"), ("expr1", "expr2")]


def operands(trace):
    """The two sides of the assertion that the test called, if it has two."""
    for frame, _ in traceback.walk_tb(trace):
        name, local = frame.f_code.co_name, frame.f_locals
        if name == "assertIsNone":
            return {"expected": "None", "actual": repr(local["obj"])}
        for actual, expected in OPERANDS:
            if name.startswith("assert") and actual in local and expected in local:
                return {
                    "expected": repr(local[expected]),
                    "actual": repr(local[actual]),
                }
    return {}


def describe(error):
    kind, value, trace = error
    if not issubclass(kind, AssertionError):
        return {"message": "".join(traceback.format_exception_only(kind, value))}
    try:
        return {"message": str(value), **operands(trace)}
    except Exception:  # A solution's own __repr__ may be what is broken.
        return {"message": str(value)}


class TapResult(unittest.TestResult):
    def __init__(self, out):
        super().__init__()
        self.out = out
        self.count = 0
        self.failed = False

    def report(self, test, details=None, directive=""):
        self.count += 1
        self.failed |= details is not None
        name = test.id().split(".", 1)[-1].replace(".", " -> ", 1)
        name = " ".join(name.split()).replace("\\", "\\\\").replace("#", "\\#")
        verdict = "ok" if details is None else "not ok"
        print(f"{verdict} {self.count} - {name}{directive}", file=self.out)
        if details is not None:
            # JSON is YAML too.
            print(f"  ---\n  {json.dumps(details)}\n  ...", file=self.out)
        self.out.flush()

    def addSuccess(self, test):
        self.report(test)

    def addSkip(self, test, reason):
        self.report(test, directive=" # SKIP")

    def addFailure(self, test, err):
        self.report(test, describe(err))

    addError = addFailure

    def addSubTest(self, test, subtest, err):
        if err is not None:
            self.report(subtest, describe(err))

    def addExpectedFailure(self, test, err):
        self.report(test)

    def addUnexpectedSuccess(self, test):
        self.report(test, {"message": "The test was expected to fail."})


def load(path):
    """A file's tests, in the order in which they are written."""
    folder, name = os.path.split(os.path.splitext(os.path.abspath(path))[0])
    sys.path.insert(0, folder)
    spec = importlib.util.spec_from_file_location(name.replace(".", "_"), path)
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    loader = unittest.TestLoader()
    for item in list(vars(module).values()):
        if isinstance(item, type) and issubclass(item, unittest.TestCase):
            order = {key: index for index, key in enumerate(vars(item))}
            names = loader.getTestCaseNames(item)
            yield from map(item, sorted(names, key=lambda key: order.get(key, -1)))


def main(paths):
    # What a solution prints must not be read as TAP.
    out = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace")
    os.dup2(2, 1)
    sys.path[0] = os.getcwd()
    try:
        suite = unittest.TestSuite(test for path in paths for test in load(path))
    except Exception as error:
        sys.exit("".join(traceback.format_exception_only(type(error), error)).strip())
    print("TAP version 13", file=out)
    result = suite.run(TapResult(out))
    print(f"1..{result.count}", file=out, flush=True)
    sys.exit(1 if result.failed else 0)


if __name__ == "__main__":
    main(sys.argv[1:])
