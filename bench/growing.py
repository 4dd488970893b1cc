"""Correct programs of any size, each of which grows in one respect."""

from __future__ import annotations

from collections.abc import Callable


def branches(count: int) -> str:
    """A parser that may stop at each field."""
    body = "".join(f"  if (at >= n) return -1;\n  if (p[at] == {k % 251}) return at;\n  at++;\n"
                   for k in range(count))
    return ("/*@ requires 0 <= n && \\valid_read(p + (0 .. n - 1));\n"
            "    assigns \\nothing;\n    ensures -1 <= \\result <= n; */\n"
            f"int parse(const unsigned char *p, int n) {{\n  int at = 0;\n{body}  return at;\n}}\n")


def joins(count: int) -> str:
    """Branches that meet again, so that the paths double with each."""
    body = "".join(f"  if (p[{k}] > 0) total++;\n" for k in range(count))
    return (f"/*@ requires \\valid_read(p + (0 .. {count - 1}));\n"
            f"    assigns \\nothing;\n    ensures 0 <= \\result <= {count}; */\n"
            f"int tally(const int *p) {{\n  int total = 0;\n{body}  return total;\n}}\n")


def statements(count: int) -> str:
    body = "".join(f"  x = x + {k % 7};\n  y = x - y;\n  y = x - y;\n" for k in range(count))
    return ("/*@ requires 0 <= x <= 1000 && 0 <= y <= 1000;\n    ensures \\result >= x; */\n"
            f"int mix(int x, int y) {{\n{body}  return x + y;\n}}\n")


def writes(count: int) -> str:
    body = "".join(f"  a[at + {k}] = {k};\n" for k in range(count))
    return (f"/*@ requires 0 <= at <= 1000 && \\valid(a + (at .. at + {count - 1}));\n"
            f"    assigns a[at .. at + {count - 1}];\n"
            f"    ensures a[at] == 0 && a[at + {count - 1}] == {count - 1}; */\n"
            f"void fill(int *a, int at) {{\n{body}}}\n")


def lemmas(count: int) -> str:
    return "".join(
        f"/*@ predicate above{k}(int *a, integer n) =\n"
        f"      \\forall integer i; 0 <= i < n ==> a[i] > {k};\n"
        f"    lemma shorter{k}: \\forall int *a, integer m, n;\n"
        f"      m <= n && above{k}(a, n) ==> above{k}(a, m); */\n" for k in range(count))


def functions(count: int) -> str:
    return "".join(
        "/*@ requires 0 <= n && \\valid(a + (0 .. n - 1));\n    assigns a[0 .. n - 1];\n"
        f"    ensures \\forall integer j; 0 <= j < n ==> a[j] == {k}; */\n"
        f"void set{k}(int *a, int n) {{\n"
        "  /*@ loop invariant 0 <= i <= n;\n"
        f"      loop invariant \\forall integer j; 0 <= j < i ==> a[j] == {k};\n"
        "      loop assigns i, a[0 .. n - 1];\n      loop variant n - i; */\n"
        f"  for (int i = 0; i < n; i++)\n    a[i] = {k};\n}}\n" for k in range(count))


def unannotated(count: int) -> str:
    return "#include <stdio.h>\n#include <string.h>\n" + "".join(
        f"int show{k}(const char *s) {{\n  int n = 0;\n"
        f"  for (size_t i = 0; i < strlen(s); i++) /* Count. */\n    n += s[i] == {k % 128};\n"
        '  return printf("%d\\n", n);\n}\n' for k in range(count))


GENERATORS: list[Callable[[int], str]] = [branches, joins, statements, writes, lemmas, functions]
