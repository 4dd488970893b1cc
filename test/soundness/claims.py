"""Postconditions that are just true, or just false, of the runs that were seen.

Terms carry their own meaning in Python, so they test the reading of ACSL too.
"""

import operator
from dataclasses import dataclass
from random import Random
from typing import Callable

State = dict[str, int]


@dataclass
class Term:
    text: str
    value: Callable[[State], int]


def quotient(x: int, y: int) -> int:
    return abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1)


WITH_CONSTANT: dict[str, Callable[[int, int], int]] = {
    "*": operator.mul, "/": quotient, "%": lambda x, y: x - y * quotient(x, y),
    "&": operator.and_, "|": operator.or_, "^": operator.xor,
    ">>": operator.rshift, "<<": operator.lshift}
WITH_TERM: dict[str, Callable[[int, int], int]] = {
    "({} + {})": operator.add, "({} - {})": operator.sub, "\\max({}, {})": max,
    "\\min({}, {})": min, "({} < {} ? 1 : 0)": operator.lt,
    "(\\let t = {}; t + t - {})": lambda x, y: 2 * x - y}
UNARY: dict[str, Callable[[int], int]] = {
    "(-{})": operator.neg, "(~{})": operator.invert, "\\abs({})": abs,
    "((unsigned char){})": lambda x: x % 256, "((unsigned){})": lambda x: x % 2**32,
    "((short){})": lambda x: (x + 2**15) % 2**16 - 2**15}


def term(random: Random, names: list[str], depth: int) -> Term:
    if depth == 0:
        name = random.choice(names)
        return Term(f"({name})", lambda state: state[name])
    inner, kind = term(random, names, depth - 1), random.randrange(3)
    if kind == 0:
        symbol = random.choice(list(WITH_CONSTANT))
        constant = random.choice([1, 3, 4] if symbol in ("<<", ">>") else [2, 3, -3, 255, -8])
        return Term(f"({inner.text} {symbol} {constant})",
                    lambda state: WITH_CONSTANT[symbol](inner.value(state), constant))
    if kind == 1:
        form, other = random.choice(list(WITH_TERM)), term(random, [*names, *"abc"], 0)
        return Term(form.format(inner.text, other.text),
                    lambda state: int(WITH_TERM[form](inner.value(state), other.value(state))))
    form = random.choice(list(UNARY))
    return Term(form.format(inner.text), lambda state: UNARY[form](inner.value(state)))


def about_array(random: Random, states: list[State], slack: int) -> Term:
    def top(state: State) -> int:
        return max(state[f"p[{k}]"] for k in range(3))

    if random.random() < 0.5:
        most = max(map(top, states)) - slack
        return Term(f"\\forall integer k; 0 <= k < 3 ==> p[k] <= {most}",
                    lambda state: top(state) <= most)
    least = min(map(top, states)) + slack
    return Term(f"\\exists integer k; 0 <= k < 3 && p[k] >= {least}",
                lambda state: top(state) >= least)


def claim(random: Random, names: list[str], states: list[State]) -> Term:
    """About half of the claims fail, most of those on one state and by one."""
    if not states:
        return Term("\\true", lambda state: True)
    slack = random.randrange(2)
    if "p[0]" in names and random.random() < 0.2:
        return about_array(random, states, slack)
    subject = term(random, names, random.choice([0, 0, 0, 1, 2]))
    values, example = [subject.value(state) for state in states], random.choice(states)
    kind = random.randrange(3)
    if kind == 0:
        low, high = min(values) + slack, max(values)
        if random.random() < 0.5:
            low, high = min(values), max(values) - slack
        return Term(f"{low} <= {subject.text} <= {high}",
                    lambda state: low <= subject.value(state) <= high)
    avoided = subject.value(example) + 1 - slack
    if kind == 1:
        return Term(f"{subject.text} != {avoided}", lambda state: subject.value(state) != avoided)
    wanted = subject.value(example) + slack
    guard = " && ".join(f"{name} == {example[name]}" for name in "abc")
    return Term(f"{guard} ==> {subject.text} == {wanted}",
                lambda state: any(state[name] != example[name] for name in "abc")
                or subject.value(state) == wanted)
