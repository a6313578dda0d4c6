"""Runs the test files given as arguments, and prints TAP.

The site uses pytest, which takes ten times as long to start as unittest. So pytest is used only
if the two could get different results.
"""

import importlib.util
import inspect
import os
import re
import sys
import time
import unittest

from tap_report import describe, open_tap, stop

HERE = os.path.dirname(os.path.abspath(__file__))
INSTALL = 'Install it with "apt install python3-pytest" or "pip install pytest".'
USES_PYTEST = re.compile(
    rb"^\s*(?:(?:import|from) pytest|def (?:setup|teardown)_)", re.M
)


class UnittestResult(unittest.TestResult):
    def __init__(self, tap):
        super().__init__()
        self.tap = tap
        self.start = time.monotonic()

    def startTest(self, test):
        self.start = time.monotonic()

    def report(self, test, failure=None, skipped=False):
        names = test.id().split(".", 2)[1:] or [test.id()]
        function = getattr(test, getattr(test, "_testMethodName", ""), None)
        self.tap.report(
            names, function, time.monotonic() - self.start, failure, skipped
        )

    def addSuccess(self, test):
        self.report(test)

    def addSkip(self, test, reason):
        self.report(test, skipped=True)

    def addFailure(self, test, err):
        self.report(test, describe(err))

    addError = addFailure

    def addSubTest(self, test, subtest, err):
        if err is not None:
            self.report(test, describe(err))

    def addExpectedFailure(self, test, err):
        self.report(test, skipped=True)

    def addUnexpectedSuccess(self, test):
        self.report(test, {"message": "The test was expected to fail."})


def load(path):
    folder, name = os.path.split(os.path.splitext(os.path.abspath(path))[0])
    sys.path.insert(0, folder)
    spec = importlib.util.spec_from_file_location(name.replace(".", "_"), path)
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def is_test_case(item):
    return isinstance(item, type) and issubclass(item, unittest.TestCase)


def unittest_tests(module):
    """Yields the module's tests in the order in which they are written."""
    for item in filter(is_test_case, list(vars(module).values())):
        order = {key: index for index, key in enumerate(vars(item))}
        names = unittest.TestLoader().getTestCaseNames(item)
        yield from map(item, sorted(names, key=lambda key: order.get(key, -1)))


def pytest_only(module):
    for name, item in vars(module).items():
        is_function = name.startswith("test") and inspect.isfunction(item)
        is_class = name.startswith("Test") and inspect.isclass(item)
        if is_function or (is_class and not is_test_case(item)):
            yield name


def may_differ(paths):
    """Whether pytest could get other results, judging by the files alone.

    pytest loads many standard modules, which hide a solution with the same name.
    """
    special = {"conftest", *getattr(sys, "stdlib_module_names", ())}
    if any(name.endswith(".py") and name[:-3] in special for name in os.listdir()):
        return True
    return any(USES_PYTEST.search(read(path)) for path in paths)


def read(path):
    with open(path, "rb") as file:
        return file.read()


def hand_over_to_pytest(paths, tap):
    """Returns only if pytest is not installed."""
    if importlib.util.find_spec("pytest"):
        command = [sys.executable, "-B", os.path.join(HERE, "tap_pytest.py"), *paths]
        os._exit(importlib.import_module("subprocess").call(command, stdout=tap.out))


def main(paths):
    tap = open_tap()
    if may_differ(paths):
        hand_over_to_pytest(paths, tap)
    sys.path[0] = os.getcwd()
    try:
        modules = [load(path) for path in paths]
    except BaseException as error:  # A file may exit as it loads, with any status.
        stop(error)
    tests = [test for module in modules for test in unittest_tests(module)]
    others = [name for module in modules for name in pytest_only(module)]
    if others:
        hand_over_to_pytest(paths, tap)
        if not tests:
            sys.exit("ModuleNotFoundError: No module named 'pytest'")
        tap.write(
            f"# warning: pytest is not installed, so these did not run: {', '.join(others)}. {INSTALL}"
        )
    unittest.TestSuite(tests).run(UnittestResult(tap))
    tap.write(f"1..{tap.count}")
    sys.exit(1 if tap.failed else 0)


if __name__ == "__main__":
    main(sys.argv[1:])
