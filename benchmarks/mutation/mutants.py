"""Finds the one-token slips that a module could hold, and imports it with a switch at each.

``a + b`` is compiled as ``switch(7, add, sub)(a, b)``, in memory only. The switch gives the
original unless mutant 7 is the active one, and records that it was reached. So one import serves
every mutant, closures included.
"""

import ast
import builtins
import copy
import operator
import re
import sys
from collections import Counter
from importlib.machinery import PathFinder, SourceFileLoader
from pathlib import Path
from typing import NamedTuple

TOLERANCE = 1e-6  # Numbers up to this are tolerances, or guards against division by zero.
TYPO = 1.1  # The factor on a number. A whole number under 10 grows by 1 instead.
_TOLERANCE_NAME = re.compile("SLACK|TOLERANCE|ROUND_?OFF")

# By operator: the change in words, and the names in `operator` of the original and the mutant.
_OPERATORS = {
    ast.Add: ("+ → -", "add", "sub"),
    ast.Sub: ("- → +", "sub", "add"),
    ast.Mult: ("* → /", "mul", "truediv"),
    ast.Div: ("/ → *", "truediv", "mul"),
    ast.USub: ("- → +", "neg", "pos"),
    ast.Lt: ("< → >", "lt", "gt"),
    ast.Gt: ("> → <", "gt", "lt"),
    ast.LtE: ("<= → >=", "le", "ge"),
    ast.GtE: (">= → <=", "ge", "le"),
    ast.Eq: ("== → !=", "eq", "ne"),
    ast.NotEq: ("!= → ==", "ne", "eq"),
}
_OPPOSITES = {"min": "max", "minimum": "maximum", "argmin": "argmax"}
_OPPOSITES |= {second: first for first, second in _OPPOSITES.items()}
_NOT_RESULTS = ("annotation", "returns", "pattern")


class Mutant(NamedTuple):
    """One slip. ``key`` names it without a line number; ``number`` is that of its switch."""

    number: int
    path: str
    line: int
    key: str
    in_function: bool


class Switchboard:
    """Holds the compiled modules, and serves them to ``import`` once installed."""

    def __init__(self, root: Path, paths: list[Path]) -> None:
        self.mutants: list[Mutant] = []
        self.active: int | None = None
        self.reached: set[int] = set()
        self._code = {}
        for path in paths:
            rewriter = _Rewriter(path.relative_to(root).as_posix(), self.mutants)
            tree = rewriter.visit(ast.parse(path.read_text(encoding="utf-8")))
            self._code[str(path)] = compile(ast.fix_missing_locations(tree), str(path), "exec")

    def install(self) -> None:
        builtins._mutant_switch, builtins._mutant_operator = self._switch, operator
        sys.meta_path.insert(0, self)

    def find_spec(self, name, path=None, target=None):
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin not in self._code:
            return None
        spec.loader = SourceFileLoader(name, spec.origin)
        spec.loader.get_code = lambda _: self._code[spec.origin]
        return spec

    def _switch(self, number, original, mutated):
        self.reached.add(number)
        return mutated if number == self.active else original


class _Rewriter(ast.NodeTransformer):
    """Puts in the switches, and adds a `Mutant` for each to ``mutants``."""

    def __init__(self, path: str, mutants: list[Mutant]) -> None:
        self._path, self._mutants = path, mutants
        self._functions: list[str] = []
        self._texts: list[str] = []  # The source of the enclosing nodes, before any change.
        self._keys: Counter[str] = Counter()

    def visit(self, node):
        if isinstance(node, ast.Assert):
            return node
        quoted = isinstance(node, ast.expr | ast.Assign | ast.AugAssign | ast.Return | ast.keyword)
        self._texts.append(ast.unparse(node) if quoted else "")
        result = super().visit(node)
        self._texts.pop()
        return result

    def generic_visit(self, node):
        kept = {name: getattr(node, name) for name in _NOT_RESULTS if hasattr(node, name)}
        vars(node).update(dict.fromkeys(kept))
        super().generic_visit(node)
        vars(node).update(kept)
        return node

    def visit_FunctionDef(self, node):
        node.args = self.visit(node.args)  # Defaults are evaluated on import.
        self._functions.append(node.name)
        node.body = [self.visit(statement) for statement in node.body]
        self._functions.pop()
        return node

    def visit_Constant(self, node):
        value = node.value
        if type(value) not in (int, float) or value <= TOLERANCE:
            return node
        typo = value + 1 if type(value) is int and value < 10 else value * TYPO
        typo = round(typo) if type(value) is int else typo
        return self._switch(node, f"{value:g} → {typo:g}", node, ast.Constant(typo), outer=True)

    def visit_BinOp(self, node):
        skip = type(node.op) not in _OPERATORS or any(map(_is_tolerance, (node.left, node.right)))
        self.generic_visit(node)
        return node if skip else self._operation(node, node.op, node.left, node.right)

    def visit_UnaryOp(self, node):
        skip = type(node.op) not in _OPERATORS or _is_tolerance(node.operand)
        self.generic_visit(node)
        return node if skip else self._operation(node, node.op, node.operand)

    def visit_AugAssign(self, node):
        node.value = self.visit(node.value)
        if type(node.op) not in _OPERATORS:
            return node
        before = ast.parse(ast.unparse(node.target), mode="eval").body
        after = self._operation(node, node.op, before, node.value, prefix="i")
        return ast.copy_location(ast.Assign([node.target], after), node)

    def visit_Compare(self, node):
        self.generic_visit(node)
        if not all(type(op) in _OPERATORS for op in node.ops):
            return node
        sides = [node.left, *node.comparators]
        links = [self._operation(node, op, *sides[i : i + 2]) for i, op in enumerate(node.ops)]
        return links[0] if len(links) == 1 else ast.BoolOp(ast.And(), links)

    def visit_Call(self, node):
        field = "id" if isinstance(node.func, ast.Name) else "attr"
        name = getattr(node.func, field, None)
        self.generic_visit(node)
        if name in _OPPOSITES:
            other = copy.deepcopy(node.func)
            setattr(other, field, _OPPOSITES[name])
            node.func = self._switch(node, f"{name} → {_OPPOSITES[name]}", node.func, other)
        return node

    def visit_If(self, node):
        test, text = node.test, ast.unparse(node.test)
        # A lone comparison has its own mutant, which negation would only count again.
        swapped = isinstance(test, ast.Compare) and type(test.ops[0]) in _OPERATORS
        if text.endswith("TYPE_CHECKING"):
            return node
        self.generic_visit(node)
        if not swapped:
            self._texts.append(text)
            judge = self._switch(test, "negated", _operator("truth"), _operator("not_"))
            node.test = ast.Call(judge, [node.test], [])
            self._texts.pop()
        return node

    visit_IfExp = visit_While = visit_If

    def _operation(self, node, op, *operands, prefix=""):
        change, *names = _OPERATORS[type(op)]
        function = self._switch(node, change, *(_operator(prefix + name) for name in names))
        return ast.copy_location(ast.Call(function, list(operands), []), node)

    def _switch(self, node, change, original, mutated, *, outer=False):
        text = (outer and self._texts[-2]) or self._texts[-1]
        key = f"{'.'.join(self._functions) or 'module'}: {change} in {text[:80]}"
        self._keys[key] += 1
        if self._keys[key] > 1:
            key += f" #{self._keys[key]}"
        number = len(self._mutants)
        self._mutants.append(Mutant(number, self._path, node.lineno, key, bool(self._functions)))
        arguments = [ast.Constant(number), original, mutated]
        call = ast.Call(ast.Name("_mutant_switch", ast.Load()), arguments, [])
        return ast.copy_location(call, node)


def _operator(name: str) -> ast.expr:
    return ast.Attribute(ast.Name("_mutant_operator", ast.Load()), name, ast.Load())


def _is_tolerance(node: ast.expr) -> bool:
    """Whether this is a tiny number, a name such as ``SLACK``, or 1 plus or minus either."""
    match node:
        case ast.Constant(float(value)):
            return 0 < value <= TOLERANCE
        case ast.Name(name):
            return bool(_TOLERANCE_NAME.search(name))
        case ast.BinOp(ast.Constant(1), ast.Add() | ast.Sub(), small):
            return _is_tolerance(small)
    return False
