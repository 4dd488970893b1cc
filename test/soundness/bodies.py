"""Random function bodies, in which any undefined behaviour is one that a run detects.

A body reads the parameters a, b, c, the array p, the cell q, the record s, and the names of
Inputs/prelude.h. Its expressions have no side effects, so their order cannot matter.
"""

from contextlib import contextmanager
from random import Random
from typing import Callable, Iterator

RANGES = {
    "_Bool": (0, 1), "char": (0, 127), "signed char": (-128, 127), "unsigned char": (0, 255),
    "short": (-2**15, 2**15 - 1), "unsigned short": (0, 2**16 - 1),
    "int": (-2**31, 2**31 - 1), "unsigned": (0, 2**32 - 1),
    "long": (-2**63, 2**63 - 1), "unsigned long": (0, 2**64 - 1)}
TYPES = [*RANGES, "int", "int", "int", "unsigned"]
CONSTANTS = ["0", "1", "1", "2", "3", "5", "7", "-1", "-3", "8", "100", "127", "128", "255", "256",
             "1u", "3u", "2L", "-2L", "1uL", "65535", "32768", "'\\xff'", "2147483647",
             "0x80000000", "4294967295u", "(-2147483647 - 1)", "sizeof(int)"]
COMPARISONS = ["<", "<=", "==", "!=", ">", ">="]


class Body:
    def __init__(self, random: Random, cxx: bool, element: str) -> None:
        self.random, self.cxx, self.element = random, cxx, element
        self.pick = random.choice
        self.cells = ["a", "b", "c"]
        self.counters: list[str] = []
        self.ints: list[str] = []
        self.arrays: list[tuple[str, int]] = []
        self.names = 0
        self.in_loop = False
        if self.chance(0.3):
            self.cells += ["g", "h"]
            self.ints.append("g")
            self.arrays.append(("table", 3))
        if self.chance(0.35):
            self.cells += ["*q", "*q", "p[1]"]
            self.arrays.append(("p", 4))
            self.ints += ["*q", "p[1]"] * (element == "int")
        if self.chance(0.25):
            self.add_record("s->")

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def fresh(self) -> str:
        self.names += 1
        return f"v{self.names}"

    def add_record(self, prefix: str) -> None:
        self.cells += [prefix + field for field in "xyz"]
        self.ints.append(prefix + "x")
        self.arrays.append((prefix + "w", 2))

    @contextmanager
    def scope(self) -> Iterator[None]:
        saved = self.cells[:], self.counters[:], self.ints[:], self.arrays[:], self.in_loop
        yield
        self.cells, self.counters, self.ints, self.arrays, self.in_loop = saved

    def index(self, size: int) -> str:
        if self.chance(0.4):
            return str(self.random.randrange(size))
        if self.counters and self.chance(0.6):
            return self.pick(self.counters)
        plain = self.pick("abc")
        if self.chance(0.85):
            return self.pick([f"(unsigned){plain} % {size}", f"{plain} & 1"])
        return self.pick([f"{plain} % {size}", f"{plain} & {size}"])

    def cell(self) -> str:
        if self.arrays and self.chance(0.35):
            name, size = self.pick(self.arrays)
            return f"{name}[{self.index(size)}]"
        cell = self.pick(self.cells)
        return f"({cell})" if cell.startswith("*") else cell

    def operand(self, depth: int) -> str:
        return self.pick(CONSTANTS) if self.chance(0.5) else self.value(depth)

    def right_side(self, operator: str, depth: int) -> str:
        if operator in ("<<", ">>"):
            return self.pick(["0", "1", "2", "3", "7", "8", "24", "31",
                              f"({self.value(0)} & 3)", f"({self.value(0)} & 35)"])
        if operator in "/%" and self.chance(0.8):
            return self.pick(["2", "3", "-3", "4u", "7L", "-1", "256", f"({self.value(0)} | 1)"])
        return self.operand(depth)

    def value(self, depth: int = 2) -> str:
        """Never a constant, which the compiler would fold without a check."""
        if depth == 0 or self.chance(0.15):
            return self.pick(self.counters) if self.counters and self.chance(0.3) else self.cell()
        first, kind = self.value(depth - 1), self.random.randrange(20)
        if kind < 10:
            operator = self.pick(["+", "+", "+", "-", "-", "*", "/", "%", "&", "|", "^",
                                  "<<", ">>"])
            return f"({first} {operator} {self.right_side(operator, depth - 1)})"
        if kind < 13:
            return f"(({self.pick(TYPES)}){first})"
        if kind < 15:
            return f"({self.pick('-~!')}{first})"
        if kind < 17:
            return f"({self.condition(depth - 1)})"
        if kind < 19:
            return f"({self.condition(0)} ? {first} : {self.operand(depth - 1)})"
        return self.pick([f"larger({first}, {self.operand(0)})", f"low({first})"])

    def condition(self, depth: int = 1) -> str:
        if depth and self.chance(0.3):
            return f"({self.condition(0)} {self.pick(['&&', '||'])} {self.condition(depth - 1)})"
        return f"{self.value(depth)} {self.pick(COMPARISONS)} {self.operand(0)}"

    def assignment(self) -> str:
        kind = self.random.randrange(10)
        if kind < 5:
            return f"{self.cell()} = {self.operand(2)};"
        if kind < 8:
            operator = self.pick(["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"])
            return f"{self.cell()} {operator}= {self.right_side(operator, 1)};"
        target, step = self.cell(), self.pick(["++", "--"])
        # UBSan misses a step on the element just past an array, and C++ steps no bool.
        if "&" in target or (self.cxx and target[0] in "abcv"):
            return f"{target} += 1;"
        name, stepped = self.fresh(), self.pick([target + step, step + target])
        self.cells.append(name)
        return f"long {name} = {stepped};"

    def integer(self) -> str:
        """Declares a new int, so that there is one to take the address of."""
        name, value = self.fresh(), self.operand(1)
        self.cells.append(name)
        self.ints.append(name)
        return f"int {name} = {value};"

    def declaration(self) -> str:
        name, kind, of = self.fresh(), self.random.randrange(10), self.pick(TYPES)
        first, second = self.operand(2), self.operand(1)
        if kind < 4:
            self.cells.append(name)
            return f"{of} {name} = {first};"
        if kind < 6:
            self.arrays.append((name, 3))
            return f"{of} {name}[3] = {{({of}){first}, ({of}){second}}};"
        if kind == 6:
            self.cells += [f"{name}.i", f"{name}.u"]
            return f"struct Bits {name} = {{(int){first}, (unsigned){second}}};"
        if kind == 7:
            self.add_record(f"{name}.inner.")
            return f"struct Nest {name} = {{1, {{(int){first}}}}};"
        self.add_record(f"{name}.")
        return f"struct Record {name} = {self.pick(['*s', f'record({first})'])};"

    def pointer(self) -> str:
        start, name = self.integer(), self.fresh()
        text = (f"{start} int *{name} = {self.condition(0)} ? &{self.pick(self.ints)} : "
                f"{self.pick([f'&{self.pick(self.ints)}'] * 9 + ['0'])};")
        self.cells += [f"*{name}"] * 2
        return text

    def memory_idiom(self) -> str:
        name, other, of = self.fresh(), self.fresh(), self.pick(TYPES[1:])
        target, value, test = self.cell(), self.operand(1), self.condition(0)
        return self.pick([
            f"{{ UNSET({of}, {name}); if ({test}) SET({name}, {value}); "
            f"if ({self.pick([test, self.condition(0)])}) {target} = GET({name}); }}",
            f"{{ {of} {name} = 1, *{other} = &{name}; {{ {of} inner = {value}; "
            f"if ({test}) {other} = &inner; }} {target} = *{other}; }}",
            f"{{ {of} *{name} = ({of} *)malloc(2 * sizeof({of})); if ({name}) {{ "
            f"{name}[0] = {name}[1] = {value}; int {other} = {test}; if ({other}) free({name}); "
            f"{target} = {name}[{self.index(2)}]; if (!{other}) free({name}); }} }}",
            f"{{ {of} {name} = {value}; unsigned char *{other} = (unsigned char *)&{name}; "
            f"{other}[0] = {self.operand(0)}; {target} = {name} ^ {other}[sizeof {name} - 1]; }}",
            f"{{ {of} {name}[3] = {{1, 2, 3}}, {other}[3] = {{4, 5, 6}}; {name}[1] = {value}; "
            + self.pick([f"memcpy({other}, {name}, 2 * sizeof({of}));",
                         f"memset({other}, {self.pick('01')}, 2 * sizeof({of}));"])
            + f" {target} = {other}[{self.index(3)}]; }}",
            # AddressSanitizer guards the end of a literal, and not always its start.
            f"{{ const char *{name} = \"a\\377\"; {target} = {name}[({self.index(3)}) & 3] + "
            f"(int)strlen({name} + ({self.pick('abc')} & 1)); }}",
            f"{{ {of} {name}[4] = {{1, 2, 3, 4}}, *{other} = {name} + ({self.pick('abc')} & 3); "
            f"*{other}++ = {value}; {target} = {other} - {name} > 2 ? {other}[-2] : *{other}; }}",
            f"{{ struct Record {name} = record({value}); long {other} = spoil({name}); "
            f"if ({test}) *s = {name}; {target} = {name}.x ^ {other}; }}",
        ])

    def call(self) -> str:
        start, first, second = self.integer(), self.pick(self.ints), self.pick(self.ints)
        return start + self.pick([f" bump(&{first}, {self.operand(1)});",
                                  f" exchange(&{first}, &{second});"])

    def leave(self) -> str:
        exits = [f"return {self.operand(1)}", "goto end"] + ["break", "continue"] * 2 * self.in_loop
        if self.chance(0.1):
            return f"assert({self.condition()});"
        return f"if ({self.condition()}) {self.pick(exits)};"

    def branch(self, depth: int) -> str:
        if self.chance(0.15):
            return f"if ({self.condition(0)} && ({self.cell()} = {self.value(1)})) " \
                   f"{self.block(depth)}"
        otherwise = f" else {self.block(depth)}" if self.chance(0.5) else ""
        return f"if ({self.condition()}) {self.block(depth)}{otherwise}"

    def switch(self, depth: int) -> str:
        labels = self.random.sample(["case 0", "case 1", "case -1", "case 2", "case 255",
                                     "case 3 ... 5", "default"], 3)
        arms = [f"{label}: {self.block(depth)}{self.pick(['', ' break;'])}" for label in labels]
        return f"switch ((int){self.value(1)}) {{\n" + "\n".join(arms) + "\n}"

    def loop(self, depth: int) -> str:
        name, count = self.fresh(), self.random.randint(1, 3)
        clauses = [f"loop invariant 0 <= {name} <= {count};"]
        if self.chance(0.5):
            kept = self.pick(self.cells)
            clauses.append(f"loop invariant {kept} {self.pick(['==', '>='])} "
                           f"\\at({kept}, LoopEntry);")
        if self.chance(0.3):
            listed = self.random.sample(self.cells, self.random.randint(0, len(self.cells)))
            clauses.append(f"loop assigns {', '.join([name, *listed])};")
        annotation = f"/*@ {' '.join(clauses)} loop variant {count} - {name}; */\n"
        with self.scope():
            self.counters.append(name)
            self.in_loop = True
            body = self.block(depth)
            if len(self.counters) < 3 and self.chance(0.4):
                body = f"{{\n{self.loop(0)}\n{body}\n}}"
        return (annotation if self.chance(0.7) else "") + \
            f"for (int {name} = 0; {name} < {count}; {name}++) {body}"

    def cxx_idiom(self, depth: int) -> str:
        start, name = self.integer(), self.fresh()
        first, second = self.pick(self.ints), self.pick(self.ints)
        target, value, test = self.cell(), self.operand(1), self.condition(0)
        kind = self.random.randrange(7)
        inner = self.block(depth)
        if kind == 0:
            self.cells += [name] * 2
        return start + " " + [
            f"int &{name} = pick({test}, {first}, {second});",
            f"Guard {name}({first}, {value});",
            f"{{ Derived {name}({value}); {inner} {name}.add(3); {target} = {name}.total(); }}",
            f"try {{ Guard {name}({first}, 4); throw_if({test}, {value}); {inner} }} "
            f"catch (int thrown) {{ {target} = thrown ^ {first}; }}",
            f"{{ int copy = {first}; auto {name} = [&, copy](int x) {{ {second} = x; "
            f"return copy; }}; copy = 0; int got = {name}({value}); {target} = got; }}",
            f"{{ int got = Derived({value}).total(); {target} = got + h; }}",
            f"{{ const long &{name} = {first}; {first} = {value}; {target} = {name}; }}"][kind]

    def statement(self, depth: int) -> str:
        makers: list[Callable[[], str]] = [self.assignment] * 7 + [self.declaration] * 3
        makers += [self.pointer, self.memory_idiom, self.call, self.leave, self.leave]
        if depth:
            makers += [lambda: self.branch(depth - 1)] * 3
            makers += [lambda: self.switch(depth - 1)] + [lambda: self.loop(depth - 1)] * 2
            makers += [lambda: self.cxx_idiom(depth - 1)] * 7 * self.cxx
        return self.pick(makers)()

    def statements(self, depth: int, most: int) -> str:
        return "\n".join(self.statement(depth) for _ in range(self.random.randint(1, most)))

    def block(self, depth: int) -> str:
        with self.scope():
            return f"{{\n{self.statements(depth, 2)}\n}}"

    def text(self) -> str:
        main = self.statements(2, 5)
        written = [cell for cell in self.cells if cell in main] or self.cells
        return (f"{{\n{{\n{main}\nreturn {self.pick([self.value(), self.pick(written)])};\n}}\n"
                f"end: return {self.pick('abc')};\n}}")
