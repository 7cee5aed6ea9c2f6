"""A small Scheme interpreter into which classic slips can be planted.

Usage: slipshod.py FILE [SLIP]. With no slip it is sound: lexical, strict, left to right.
"""

import operator
import re
import sys

SLIPS = {
    "dynamic-scope": "a call extends the caller's environment",
    "copied-closure": "a closure copies its environment",
    "shared-frame": "a call binds its parameters in the closure's own frame",
    "let-leaks": "let binds in the current frame",
    "let-is-sequential": "let's values see its earlier names",
    "define-is-global": "an internal definition goes to the global frame",
    "set-is-local": "set! binds in the current frame",
    "set-outermost": "set! changes the outermost binding",
    "right-to-left": "operands are evaluated from the right",
    "reversed-parameters": "arguments are bound in reverse",
    "zero-is-false": "0 is false",
    "empty-is-false": "the empty list is false",
    "or-evaluates-twice": "or evaluates a true operand again",
    "and-is-eager": "and evaluates all its operands",
    "if-is-eager": "if evaluates both branches",
    "body-skips": "a body runs only its definitions and its last form",
}
slip = None


def read(text):
    stack = [[]]
    for token in re.findall(r"[()']|[^\s()']+", text):
        if token == "(":
            stack.append([])
        elif token == "'":
            stack.append([Ellipsis])
        else:
            item = stack.pop() if token == ")" else token
            if token.lstrip("-").isdigit():
                item = int(token)
            while stack[-1] == [Ellipsis]:
                stack.pop()
                item = ["quote", item]
            stack[-1].append(item)
    return stack[0]


def chain(items):
    return (quoted(items[0]), chain(items[1:])) if items else ()


def quoted(datum):
    return chain(datum) if isinstance(datum, list) else datum


def is_true(value):
    if slip == "zero-is-false" and value == 0 or slip == "empty-is-false" and value == ():
        return False
    return value is not False


def frame_of(name, env):
    return next(frame for frame in env if name in frame)


def run_body(forms, env):
    for form in forms[:-1]:
        if slip != "body-skips" or form[0] == "define":
            evaluate(form, env)
    return evaluate(forms[-1], env)


def closure(parameters, body, env):
    if slip == "copied-closure":
        env = [dict(frame) for frame in env]

    def call(arguments, caller):
        if slip == "reversed-parameters":
            arguments = arguments[::-1]
        frame = dict(zip(parameters, arguments, strict=True))
        if slip == "shared-frame":
            env[0].update(frame)
            return run_body(body, env)
        return run_body(body, [frame] + (caller if slip == "dynamic-scope" else env))
    return call


def evaluate(form, env):
    match form:
        case int():
            return form
        case str():
            return frame_of(form, env)[form]
        case ["quote", datum]:
            return quoted(datum)
        case ["if", test, *branches]:
            choice = 0 if is_true(evaluate(test, env)) else 1
            if slip == "if-is-eager":
                return [evaluate(branch, env) for branch in branches][choice]
            return evaluate(branches[choice], env)
        case ["lambda", parameters, *body]:
            return closure(parameters, body, env)
        case ["define", [name, *parameters], *body]:
            return evaluate(["define", name, ["lambda", parameters, *body]], env)
        case ["define", name, value]:
            env[-1 if slip == "define-is-global" else 0][name] = evaluate(value, env)
        case ["set!", name, value]:
            frame = frame_of(name, env[::-1] if slip == "set-outermost" else env)
            (env[0] if slip == "set-is-local" else frame)[name] = evaluate(value, env)
        case ["begin", *body]:
            return [evaluate(each, env) for each in body][-1]
        case ["let", bindings, *body]:
            inner = [{}] + env
            for name, value in bindings:
                inner[0][name] = evaluate(value, inner if slip == "let-is-sequential" else env)
            if slip == "let-leaks":
                env[0].update(inner.pop(0))
            return run_body(body, inner)
        case ["and", first, second]:
            value = evaluate(first, env)
            if slip == "and-is-eager" and not is_true(value):
                evaluate(second, env)
            return evaluate(second, env) if is_true(value) else value
        case ["or", first, second]:
            value = evaluate(first, env)
            if not is_true(value):
                return evaluate(second, env)
            return evaluate(first, env) if slip == "or-evaluates-twice" else value
        case [head, *operands]:
            procedure = evaluate(head, env)
            step = -1 if slip == "right-to-left" else 1
            return procedure([evaluate(each, env) for each in operands[::step]][::step], env)


BUILT_INS = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "=": operator.eq, "<": operator.lt,
    "cons": lambda head, rest: (head, rest),
    "car": lambda pair: pair[0],
    "cdr": lambda pair: pair[1],
    "list": lambda *items: chain(items),
    "null?": lambda value: value == (),
    "pair?": lambda value: isinstance(value, tuple) and value != (),
    "not": lambda value: not is_true(value),
    "display": lambda value: print(value, end=""),
    "newline": print,
}

if __name__ == "__main__":
    slip = sys.argv[2] if len(sys.argv) > 2 else None
    if slip is not None and slip not in SLIPS:
        sys.exit(f"no such slip: {slip}")
    top = [{name: lambda arguments, _, f=f: f(*arguments) for name, f in BUILT_INS.items()}]
    with open(sys.argv[1], encoding="utf-8") as file:
        for each in read(file.read()):
            evaluate(each, top)
