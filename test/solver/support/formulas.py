"""Random SMT-LIB formulas that mix the solver's theories."""

import random
from typing import Union

Tree = Union[str, tuple["Tree", ...]]

CONSTANTS = {"Bool": ["p", "q"], "Int": ["x", "y", "z"], "Array": ["m", "n"],
             "Seq": ["s", "t", "u"]}
SORTS = {"Bool": "Bool", "Int": "Int", "Array": "(Array Int Int)", "Seq": "(Seq Int)"}
DECLARATIONS = "".join(f"(declare-const {name} {SORTS[sort]})\n"
                       for sort, names in CONSTANTS.items() for name in names) + """\
(declare-fun f (Int) Int)
(declare-fun g (Int Int) Bool)
(define-fun nth ((a (Seq Int)) (i Int)) Int (ite (and (<= 0 i) (< i (seq.len a))) (seq.nth a i) 0))
(define-fun quotient ((a Int) (b Int)) Int (ite (= b 0) 0 (div a b)))
"""

# For each theory and result: an operator and the sorts of its operands. "Factor" is a numeral
# and "Divisor" a positive one.
OPERATORS: dict[str, dict[str, list[str]]] = {
    "linear": {
        "Bool": ["not Bool", "or Bool Bool", "and Bool Bool", "= Bool Bool", "<= Int Int",
                 "< Int Int", "= Int Int", "= Int Int"],
        "Int": ["+ Int Int", "- Int Int", "* Factor Int", "ite Bool Int Int", "div Int Divisor",
                "mod Int Divisor", "abs Int"]},
    "functions": {"Bool": ["g Int Int"], "Int": ["f Int", "f Int"]},
    "arrays": {"Bool": ["= Array Array"], "Int": ["select Array Int", "select Array Int"],
               "Array": ["store Array Int Int", "store Array Int Int", "ite Bool Array Array"]},
    "sequences": {"Bool": ["= Seq Seq", "= Seq Seq", "= Seq Seq"],
                  "Int": ["seq.len Seq", "nth Seq Int"],
                  "Seq": ["seq.++ Seq Seq", "seq.++ Seq Seq", "seq.unit Int",
                          "seq.extract Seq Int Int"]},
    "products": {"Int": ["* Int Int", "* Int Int", "quotient Int Int"]},
    "quantifiers": {"Bool": ["forall", "exists", "forall"]},
}
MIXES: list[list[str]] = [
    [], ["functions"], ["arrays"], ["functions", "arrays"], ["sequences"], ["sequences"],
    ["products"], ["quantifiers"], ["quantifiers", "functions", "arrays"],
    ["functions", "arrays", "sequences"], list(OPERATORS)[1:]]


def text(tree: Tree) -> str:
    return tree if isinstance(tree, str) else "(" + " ".join(map(text, tree)) + ")"


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.theories = ["linear", *self.random.choice(MIXES)]
        self.bound: list[str] = []

    def numeral(self, low: int, high: int) -> str:
        value = self.random.randint(low, high)
        return str(value) if value >= 0 else f"(- {-value})"

    def term(self, sort: str, depth: int) -> Tree:
        if sort in ("Factor", "Divisor"):
            return self.numeral(-4 if sort == "Factor" else 2, 5)
        if sort != "Bool" and (depth <= 0 or self.random.random() < 0.3):
            if sort == "Int" and self.random.random() < 0.3:
                return self.numeral(-2, 4)
            return self.random.choice(CONSTANTS[sort] + self.bound * 2 * (sort == "Int"))
        if depth < 0:
            return self.random.choice(CONSTANTS[sort])
        name, *operands = self.random.choice(
            [o for theory in self.theories for o in OPERATORS[theory].get(sort, [])]).split()
        if operands:
            return (name, *(self.term(operand, depth - 1) for operand in operands))
        variable = f"v{len(self.bound)}"
        self.bound.append(variable)
        body = self.term("Bool", depth - 1)
        self.bound.pop()
        return (name, f"(({variable} Int))", body)

    def assertions(self) -> list[Tree]:
        return [self.term("Bool", self.random.randint(1, 3))
                for _ in range(self.random.randint(3, 8))]
