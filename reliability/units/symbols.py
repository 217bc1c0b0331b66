"""Unit symbols as engineers write them, turned into sizes and dimensions.

pint never sees the user's text whole: it would evaluate ``9^9^9``, and it reads ``Nm`` as a
yarn count. It is asked only for uncommon symbols, one at a time, and its application registry is
left unchanged.
"""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from reliability.base.errors import InputError
from reliability.units.numerals import tidy

# Exponents of length, mass, time and temperature.
Dimension: TypeAlias = tuple[float, float, float, float]
DIMENSIONLESS: Dimension = (0, 0, 0, 0)

_BASES = ("[length]", "[mass]", "[time]", "[temperature]")
_MAX_POWER = 12

_LENGTH, _MASS, _TIME, _TEMPERATURE = (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)
_FORCE, _LINE_LOAD = (1, 1, -2, 0), (0, 1, -2, 0)
_STRESS, _UNIT_WEIGHT = (-1, 1, -2, 0), (-2, 1, -2, 0)
_INCH, _FOOT, _KGF = 25.4, 304.8, 9.80665
_POUND = 0.45359237 * _KGF
_KIP = 1e3 * _POUND

# Everyday symbols: exact size, dimension, and the other spellings (in any letter case). They are
# tested against pint, and stand here because loading its registry takes longer than an analysis.
_SYMBOLS: dict[str, tuple[float, Dimension, str]] = {
    "mm": (1, _LENGTH, "millimetre millimetres millimeter millimeters"),
    "cm": (10, _LENGTH, "centimetre centimetres centimeter centimeters"),
    "m": (1e3, _LENGTH, "metre metres meter meters"),
    "km": (1e6, _LENGTH, ""),
    "in": (_INCH, _LENGTH, 'inch inches "'),
    "ft": (_FOOT, _LENGTH, "foot feet '"),
    "yd": (3 * _FOOT, _LENGTH, "yard yards"),
    "N": (1, _FORCE, "newton newtons"),
    "daN": (10, _FORCE, ""),
    "kN": (1e3, _FORCE, "kilonewton kilonewtons"),
    "MN": (1e6, _FORCE, "meganewton"),
    "kgf": (_KGF, _FORCE, "kp"),
    "tf": (1e3 * _KGF, _FORCE, ""),
    "lbf": (_POUND, _FORCE, ""),
    "lb": (_POUND, _FORCE, "lbs"),
    "kip": (_KIP, _FORCE, "kips klb klbf"),
    "Pa": (1e-6, _STRESS, ""),
    "kPa": (1e-3, _STRESS, ""),
    "MPa": (1, _STRESS, "megapascal"),
    "GPa": (1e3, _STRESS, ""),
    "psi": (_POUND / _INCH**2, _STRESS, ""),
    "ksi": (_KIP / _INCH**2, _STRESS, ""),
    "psf": (_POUND / _FOOT**2, _STRESS, ""),
    "ksf": (_KIP / _FOOT**2, _STRESS, ""),
    "pcf": (_POUND / _FOOT**3, _UNIT_WEIGHT, ""),
    "kcf": (_KIP / _FOOT**3, _UNIT_WEIGHT, ""),
    "plf": (_POUND / _FOOT, _LINE_LOAD, ""),
    "klf": (_KIP / _FOOT, _LINE_LOAD, ""),
    "kg": (1e-3, _MASS, ""),
    "t": (1, _MASS, "tonne tonnes"),
    "s": (1, _TIME, "sec"),
    "h": (3600, _TIME, "hr hour hours"),
    "day": (86400, _TIME, "d days dia dias"),
    "year": (365.25 * 86400, _TIME, "y yr years ano anos"),
    "deg": (math.pi / 180, DIMENSIONLESS, "° degree degrees"),
    "rad": (1, DIMENSIONLESS, "radian radians"),
    "K": (1, _TEMPERATURE, "kelvin"),
    "°C": (1, _TEMPERATURE, "degC delta_degC delta_degree_Celsius"),
    "°F": (5 / 9, _TEMPERATURE, "degF delta_degF delta_degree_Fahrenheit"),
    "%": (0.01, DIMENSIONLESS, "percent"),
    "‰": (0.001, DIMENSIONLESS, "permille"),
}
_SPELLINGS = {
    spelling.casefold(): symbol
    for symbol, (_, _, others) in _SYMBOLS.items()
    for spelling in (symbol, *others.split())
}
_FORCES = ("N", "daN", "kN", "MN", "kgf", "tf", "lbf", "lb", "kip")
_LENGTHS = ("mm", "cm", "m", "in", "ft")
_MOMENTS = {(force + arm).casefold(): (force, arm) for force in _FORCES for arm in _LENGTHS}
_AMBIGUOUS = {
    "mPa": 'means millipascal. Did you mean "MPa"?',
    "mN": 'means millinewton. Did you mean "MN"?',
    "k": 'is ambiguous. Write "kip" for a force, or "K" for a temperature difference.',
    "ton": 'is ambiguous. Write "tf" or "kip" for a force, or "t" for a mass.',
    "tons": 'is ambiguous. Write "tf" or "kip" for a force, or "t" for a mass.',
    "C": 'means coulomb. Did you mean "°C"?',
    "F": 'means farad. Did you mean "°F"?',
}
_TOKEN = re.compile(
    r"""(?P<symbol>°?[^\W\d]+|[°%‰'"]|1(?=\s*/))
    (?:\s*(?:\^|\*\*)\s*(?P<power>-?\d+(?:\.\d+)?)|(?P<suffix>-?\d)(?!\d))?
    |(?P<mark>[/()])|[\s*·⋅×.-]""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Unit:
    """A unit: its clean spelling, its size in N, mm and MPa, and its dimension."""

    symbol: str
    size: float
    dimension: Dimension
    angle: bool = False


def si_factor(dimension: Dimension) -> float:
    """What turns a value in N, mm and MPa (so tonnes and seconds) into SI base units."""
    return float(1000.0 ** (dimension[1] - dimension[0]))


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read a unit such as ``kN/m3``, ``kNm`` or ``N/mm²``. Temperatures are differences.

    >>> parse_unit("KN/M3").symbol
    'kN/m^3'
    """
    powers = _powers(tidy(text))
    size, dimension = 1.0, DIMENSIONLESS
    for symbol, power in powers.items():
        base = _base_unit(symbol)
        size *= base.size**power
        a, b, c, d = (x + power * y for x, y in zip(dimension, base.dimension, strict=True))
        dimension = (a, b, c, d)
    if "lb" in powers and dimension == _UNIT_WEIGHT:
        # Pounds per volume are a density; everywhere else an engineer's pound is a force.
        size, dimension = size / 9806.65, (-3, 1, 0, 0)
    if not 0 < size < math.inf:
        raise InputError("", f'the unit "{text}" is too large or too small.')
    angle = dimension == DIMENSIONLESS and bool({"deg", "rad"} & powers.keys())
    return Unit(_spelling(powers), size, dimension, angle)


def _powers(text: str) -> dict[str, float]:
    """Each symbol with its exponent."""
    unreadable = InputError("", f'cannot read the unit "{text}". Write it like "kN/m^3".')
    powers: dict[str, float] = {}
    groups, sign, divided, position = [1], 1, False, 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if token is None:
            raise unreadable
        position = token.end()
        if token["mark"] == "/":
            sign = -1
        elif token["mark"] == "(":
            groups.append(groups[-1] * sign)
            sign, divided = 1, False
        elif token["mark"] == ")":
            if len(groups) == 1 or sign < 0:
                raise unreadable
            groups.pop()
            divided = False
        elif token["symbol"] and token["symbol"] != "1":
            if divided and sign > 0:
                raise InputError("", f'the unit "{text}" is ambiguous. Add parentheses.')
            power = float(token["power"] or token["suffix"] or 1)
            *leading, last = _symbols(token["symbol"])
            for symbol, exponent in (*((name, 1.0) for name in leading), (last, power)):
                powers[symbol] = powers.get(symbol, 0) + groups[-1] * sign * exponent
            sign, divided = 1, sign < 0
    if len(groups) > 1 or sign < 0 or sum(map(abs, powers.values())) > _MAX_POWER:
        raise unreadable
    return {symbol: power for symbol, power in powers.items() if power}


def _symbols(word: str) -> tuple[str, ...]:
    if word in _AMBIGUOUS:
        raise InputError("", f'"{word}" {_AMBIGUOUS[word]}')
    folded = word.casefold()
    if folded in _SPELLINGS:
        return (_SPELLINGS[folded],)
    return _MOMENTS.get(folded, (word,))


@lru_cache(maxsize=256)
def _base_unit(symbol: str) -> Unit:
    if symbol in _SYMBOLS:
        return Unit(symbol, float(_SYMBOLS[symbol][0]), _SYMBOLS[symbol][1])
    import pint

    registry = pint.get_application_registry()
    try:
        one, two = (registry.Quantity(n, registry.Unit(symbol)).to_root_units() for n in (1, 2))
        exponents = dict(one.dimensionality)
        a, b, c, d = (float(exponents.pop(base, 0)) for base in _BASES)
        # pint's root units are metres and grams, whichever default system the user has set.
        size = float(one.magnitude) * 1e3**a * 1e-6**b
        usable = not exponents and math.isclose(two.magnitude, 2 * one.magnitude)
    except (pint.PintError, ValueError, TypeError, AssertionError):
        usable = False
    if not usable:
        raise InputError("", f'"{symbol}" is not a known unit. Use one like mm, kN, MPa or ksi.')
    return Unit(symbol, float(f"{size:.15g}"), (a, b, c, d))


def _spelling(powers: dict[str, float]) -> str:
    def term(symbol: str, power: float) -> str:
        return symbol if power == 1 else f"{symbol}^{power:g}"

    above = "*".join(term(s, p) for s, p in powers.items() if p > 0)
    below = "".join("/" + term(s, -p) for s, p in powers.items() if p < 0)
    return (above or "1") + below if below else above
