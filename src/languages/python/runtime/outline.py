"""Reads a suite on stdin, and prints its statements as src/languages/shared/outline/tree.ts has them."""

import ast
import json
import math
import sys


def node(kind, children=(), **fields):
    return {"kind": kind, "children": list(children), **fields}


def scalar(value):
    is_exact = not isinstance(value, int) or abs(value) < 2**53
    is_finite = not isinstance(value, float) or math.isfinite(value)
    is_json = value is None or isinstance(value, (int, float, str))
    return node(
        "value", value=value if is_json and is_exact and is_finite else str(value)
    )


def convert(tree):
    if isinstance(tree, ast.Constant):
        return scalar(tree.value)
    if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.USub):
        if isinstance(getattr(tree.operand, "value", None), (int, float)):
            return scalar(-tree.operand.value)
    if isinstance(tree, ast.Expr) and isinstance(tree.value, ast.Constant):
        return node("other")  # A docstring.
    if isinstance(tree, (ast.List, ast.Tuple, ast.Set)):
        is_target = isinstance(getattr(tree, "ctx", None), ast.Store)
        return node("other" if is_target else "list", map(convert, tree.elts))
    if isinstance(tree, ast.Dict):
        return node("object", map(field, tree.keys, tree.values))
    if isinstance(tree, ast.keyword):
        return node("field", [convert(tree.value)], name=tree.arg or "**")
    if isinstance(tree, ast.arg):
        return node("assign", name=tree.arg)
    if isinstance(tree, ast.Name):
        return node(
            "name" if isinstance(tree.ctx, ast.Load) else "assign", name=tree.id
        )
    if isinstance(tree, ast.Attribute):
        return node("member", [convert(tree.value)], name=tree.attr)
    if isinstance(tree, ast.Subscript) and getattr(tree.value, "attr", "") == "args":
        return convert(tree.value)  # The 0 of an error's args[0] is no data.
    if isinstance(tree, ast.Assign) and isinstance(tree.targets[0], ast.Name):
        return node("assign", [convert(tree.value)], name=tree.targets[0].id)
    if isinstance(tree, ast.Call):
        arguments = map(convert, tree.args + tree.keywords)
        if isinstance(tree.func, ast.Name):
            return node("call", arguments, name=tree.func.id)
        if isinstance(tree.func, ast.Attribute):
            receiver = convert(tree.func.value)
            return node("call", arguments, name=tree.func.attr, receiver=receiver)
    return node("other", map(convert, ast.iter_child_nodes(tree)))


def field(key, value):
    if isinstance(key, ast.Constant):
        return node("field", [convert(value)], name=str(key.value))
    return node("field", map(convert, filter(None, [key, value])))


def imports_of(tree):
    for alias in tree.names:
        local = alias.asname or alias.name.split(".")[0]
        single = type(tree)(**{**dict(ast.iter_fields(tree)), "names": [alias]})
        yield {
            "source": ast.unparse(single),
            **({} if local == "*" else {"local": local}),
        }


def statement(tree):
    lines = [item.lineno for item in [tree, *getattr(tree, "decorator_list", [])]]
    known = {"start": min(lines), "end": tree.end_lineno}
    if isinstance(tree, (ast.Import, ast.ImportFrom)):
        names = [node("name", name=alias.name) for alias in tree.names]
        code = node("other", names)
        return {**known, "kind": "import", "code": code, "imports": [*imports_of(tree)]}
    if isinstance(tree, ast.ClassDef):
        body = [statement(item) for item in tree.body]
        if any(item["kind"] == "test" for item in body):
            code = node("other", map(convert, tree.bases + tree.decorator_list))
            group = {"name": tree.name, "code": code, "body": body, "isClass": True}
            return {**known, "kind": "group", **group}

    code = convert(tree)
    if isinstance(tree, ast.FunctionDef) and tree.name.startswith("test"):
        code = node("other", map(convert, tree.body))
        return {**known, "kind": "test", "name": tree.name, "code": code}
    if isinstance(tree, (ast.FunctionDef, ast.ClassDef)):
        return {**known, "kind": "helper", "name": tree.name, "code": code}
    if code["kind"] == "assign":
        return {**known, "kind": "helper", "name": code["name"], "code": code}
    if any(getattr(item, "id", "") == "setattr" for item in ast.walk(tree)):
        return {**known, "kind": "test", "isDynamic": True, "code": code}
    return {**known, "kind": "other", "code": code}


if __name__ == "__main__":
    module = ast.parse(sys.stdin.buffer.read(), "the suite")
    json.dump([statement(item) for item in module.body], sys.stdout)
