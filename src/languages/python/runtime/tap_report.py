"""Writes the outcomes of tests as TAP."""

import inspect
import json
import os
import sys
import traceback

# The parameter names for (actual, expected), in unittest's assertions and in generated ones.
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


class Tap:
    def __init__(self, out):
        self.out = out
        self.count = 0
        self.failed = False

    def write(self, text):
        print(text, file=self.out, flush=True)

    def report(self, names, function, seconds, failure=None, skipped=False):
        self.count += 1
        self.failed |= failure is not None
        name = " ".join(" -> ".join(names).split())
        name = name.replace("\\", "\\\\").replace("#", "\\#")
        verdict = "ok" if failure is None else "not ok"
        directive = " # SKIP" if skipped and failure is None else ""
        details = {"defined_at": line_of(function), "seconds": round(seconds, 3)}
        # JSON is YAML too.
        block = json.dumps({**details, **(failure or {})})
        self.write(
            f"{verdict} {self.count} - {name}{directive}\n  ---\n  {block}\n  ..."
        )


def line_of(function):
    code = getattr(inspect.unwrap(function), "__code__", None)
    return code and code.co_firstlineno


def stop(error):
    """Ends the run with the error that kept a file from loading."""
    if isinstance(error, SyntaxError) and error.filename:
        sys.exit(
            f"{error.filename}:{error.lineno}: {type(error).__name__}: {error.msg}"
        )
    sys.exit("".join(traceback.format_exception_only(type(error), error)).strip())


def open_tap():
    """What a solution prints must not be read as TAP, so it goes to the standard error."""
    tap = Tap(os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace"))
    os.dup2(2, 1)
    return tap
