"""The probe of `trackgen adopt` for Python; src/engine/adoption.ts has the protocol."""

import datetime
import dis
import importlib.util
import inspect
import json
import math
import numbers
import os
import signal
import sys

MAX_DEPTH = 64
MAX_ITEMS = 50_000
MAX_BYTES = 2**31
LOAD_SECONDS = 20
UTC = datetime.timezone.utc
PLAIN = (type(None), bool, int, float, str, bytes, list, tuple, set, frozenset, dict)
OPERATORS = {
    "add": "+",
    "sub": "-",
    "mul": "*",
    "truediv": "/",
    "pow": "**",
    "eq": "==",
}


class TimeIsUp(BaseException):
    """No solution's `except Exception` catches it."""


def encode(value, depth=0):
    def each(items):
        return [encode(item, depth + 1) for item in items]

    if depth > MAX_DEPTH or (isinstance(value, PLAIN[4:]) and len(value) > MAX_ITEMS):
        return {"is": "opaque", "text": "endless"}
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, int):
        return (
            int(value) if abs(value) < 2**53 else {"is": "bigint", "text": str(value)}
        )
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return float(value)
    if isinstance(value, list):
        return each(value)
    if isinstance(value, (tuple, set, frozenset)):
        return {
            "is": "tuple" if isinstance(value, tuple) else "set",
            "items": each(value),
        }
    if isinstance(value, dict):
        return {"is": "object", "entries": [each(pair) for pair in value.items()]}
    if isinstance(value, datetime.date):
        if getattr(value, "tzinfo", None):
            return {
                "is": "date",
                "utc": value.astimezone(UTC).isoformat()[:19],
                "local": "",
            }
        return {"is": "date", "utc": "", "local": f"{value.isoformat()}T00:00:00"[:19]}
    # Without an __eq__ of its own, an instance equals no other.
    is_comparable = type(value).__eq__ is not object.__eq__ and depth < 8
    state = each(getattr(value, "__dict__", {}).values()) if is_comparable else ""
    return {"is": "opaque", "text": f"{type(value).__name__} {json.dumps(state)}"}


def member_of(name, item):
    if not callable(item):
        return {"name": name, "kind": "value"}
    if inspect.isclass(item) and issubclass(item, BaseException):
        return {"name": name, "kind": "error"}
    member = {"name": name, "kind": "class" if inspect.isclass(item) else "function"}
    try:
        parameters = inspect.signature(item).parameters.values()
    except (TypeError, ValueError):
        return member
    positional = [p for p in parameters if p.kind <= p.POSITIONAL_OR_KEYWORD]
    most = (
        99 if any(p.kind == p.VAR_POSITIONAL for p in parameters) else len(positional)
    )
    named = [
        p.name
        for p in parameters
        if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)
    ]
    arity = [sum(p.default is p.empty for p in positional), most]
    return {**member, "arity": arity, "keywords": named}


def members_of(value):
    if type(value) in PLAIN or inspect.isroutine(value):
        return []
    members = []
    for name in dir(value):
        static = inspect.getattr_static(value, name, None)
        # A property is not read, and a class's instance methods are not its own.
        if name.startswith("_") or (
            inspect.isclass(value) and inspect.isfunction(static)
        ):
            continue
        is_routine = inspect.isroutine(static) or inspect.isclass(static)
        members.append(member_of(name, getattr(value, name) if is_routine else None))

    def defines(name):
        return inspect.isfunction(getattr(type(value), f"__{name}__", None))

    if defines("str"):
        members.append({"name": "toString", "kind": "function", "arity": [0, 0]})
    operators = [sign for name, sign in OPERATORS.items() if defines(name)]
    return members + [{"name": sign, "kind": "operator"} for sign in operators]


def describe_error(error, in_setup):
    last = error.__traceback__
    while last.tb_next:
        last = last.tb_next
    operation = dis.opname[last.tb_frame.f_code.co_code[last.tb_lasti]]
    classes = [kind.__name__ for kind in type(error).__mro__[:-2]]
    return {
        "message": str(error.args[0]) if error.args else "",
        "classes": classes,
        "isAccident": "RAISE" not in operation,
        "inSetup": in_setup,
    }


def attempt(seconds, work):
    progress = {"inSetup": False}
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        try:
            return work(progress)
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
    except (TimeIsUp, MemoryError):
        return {"timedOut": True}
    except (Exception, SystemExit) as error:
        return {"error": describe_error(error, progress["inSetup"])}


def load(path, scope):
    folder, name = os.path.split(os.path.splitext(os.path.abspath(path))[0])
    sys.path[0] = folder
    spec = importlib.util.spec_from_file_location(name, path)
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    exports = {
        key: item
        for key, item in vars(module).items()
        if not key.startswith("_") and not inspect.ismodule(item)
    }
    # A suite imports a name that it needs for itself, such as `sum`, as `sum_`.
    scope.update({f"{key}_": item for key, item in exports.items()}, **exports)
    scope.update(str=str, set=set, getattr=getattr)
    scope.update(
        date=datetime.date, datetime=datetime.datetime, timezone=datetime.timezone
    )
    return {"members": [member_of(*pair) for pair in exports.items()]}


def evaluate(request, scope, progress):
    progress["inSetup"] = True
    exec("\n".join(request["setup"]), scope)
    progress["inSetup"] = False
    value = eval(request["code"], scope)
    return {
        "value": encode(value),
        **({"members": members_of(value)} if request["describe"] else {}),
    }


def time_is_up(*_):
    raise TimeIsUp


def limit_memory():
    try:
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))
    except (ImportError, OSError, ValueError):
        pass  # The time limit still holds.


def main(solution):
    requests = os.fdopen(os.dup(0), encoding="utf-8")
    out = os.fdopen(os.dup(1), "w")
    # The solution must neither read the requests nor write among the replies.
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    signal.signal(signal.SIGALRM, time_is_up)
    limit_memory()

    def reply(answer):
        print("@probe", json.dumps(answer), file=out, flush=True)

    scope = {}
    reply(attempt(LOAD_SECONDS, lambda _: load(solution, scope)))
    for request in map(json.loads, requests):
        reply(
            attempt(
                request["limit"],
                lambda progress: evaluate(request, {**scope}, progress),
            )
        )


if __name__ == "__main__":
    main(sys.argv[1])
