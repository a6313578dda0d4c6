"""Runs the test files given as arguments with pytest, and prints TAP."""

import importlib.util
import os
import sys

import pytest

from tap_report import describe, open_tap, stop


class PytestPlugin:
    """Reports a test once, when its set-up, its subtests and its tear-down are over."""

    def __init__(self, tap):
        self.tap = tap
        self.load_error = None
        self.reports = []
        self.failure = None

    def pytest_exception_interact(self, call, report):
        if report.when == "collect":
            error = call.excinfo.value
            is_wrapper = type(error).__name__ == "CollectError"
            self.load_error = (
                self.load_error or (is_wrapper and error.__cause__) or error
            )

    def pytest_collection_modifyitems(self, items):
        # The site runs them in the order in which they are written.
        items.sort(key=lambda item: (item.location[0], item.location[1] or 0))
        self.items = {item.nodeid: item for item in items}
        if not self.load_error:
            self.tap.write(f"1..{len(items)}")

    def pytest_runtest_makereport(self, call):
        if call.excinfo and not self.failure:
            self.failure = describe(
                (call.excinfo.type, call.excinfo.value, call.excinfo.tb)
            )

    def pytest_runtest_logreport(self, report):
        self.reports.append(report)

    def pytest_runtest_logfinish(self, nodeid):
        failed = [report for report in self.reports if report.failed]
        whole = [report for report in self.reports if not hasattr(report, "context")]
        self.tap.report(
            nodeid.split("::")[1:],
            getattr(self.items[nodeid], "function", None),
            sum(report.duration for report in whole),
            (self.failure or {"message": failed[0].longreprtext}) if failed else None,
            any(report.skipped for report in whole),
        )
        self.reports, self.failure = [], None


def main(paths):
    tap = open_tap()
    sys.path[0] = os.getcwd()
    plugin = PytestPlugin(tap)
    # Ignore configuration above the temporary folder, and plugins that the site does not have.
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    os.environ.pop("PYTEST_ADDOPTS", None)
    config = "pytest.ini" if os.path.exists("pytest.ini") else os.devnull
    options = ["-c", config, "--rootdir=.", "--confcutdir=.", "-p", "no:cacheprovider"]
    if importlib.util.find_spec("pytest_subtests") and not hasattr(pytest, "Subtests"):
        options += ["-p", "pytest_subtests.plugin"]
    status = pytest.main(
        [*options, "--tb=no", "-qq", "--no-summary", *paths], [plugin]
    )
    if plugin.load_error:
        stop(plugin.load_error)
    tap.failed |= status not in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED)
    sys.exit(1 if tap.failed else 0)


if __name__ == "__main__":
    main(sys.argv[1:])
