"""Rewriting a key as a student might: multiplied out, shuffled, rounded, spoiled, or in LaTeX."""

from collections import defaultdict
from fractions import Fraction

from grader.library.finding import parse_problem
from grader.notation.answer import read_answer
from grader.notation.dimension import has_units
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.tree import (
    Add,
    Call,
    Const,
    Div,
    Macaulay,
    Mul,
    Neg,
    Num,
    Pow,
    Sym,
    Unit,
    add,
    div,
    map_children,
    mul,
    neg,
    power,
    symbols_in,
)


def problem_from(body):
    return parse_problem(f"format: 1\nid: made-up\ntitle: Made up\n{body}", "made-up.yaml")


def printed_key(key, part):
    return read_answer(key.text, part.context).value


def terms_of(expr):
    """Multiplied out, with like terms collected: a list of (number, {factor: exponent})."""
    sums = defaultdict(float)
    for size, powers in _expand(expr):
        sums[tuple(sorted(((base, n) for base, n in powers.items() if n), key=repr))] += size
    largest = max(map(abs, sums.values()))
    return [(size, dict(powers)) for powers, size in sums.items() if abs(size) > 1e-14 * largest]


def _expand(expr):
    if not symbols_in(expr) and not has_units(expr):
        return [(evaluate(expr, {}), {})]
    match expr:
        case Neg(operand):
            return [(-size, powers) for size, powers in _expand(operand)]
        case Add(terms):
            return [each for term in terms for each in _expand(term)]
        case Mul(factors):
            found = [(1.0, {})]
            for factor in factors:
                found = [
                    (a * b, {base: left.get(base, 0) + right.get(base, 0) for base in left | right})
                    for a, left in found
                    for b, right in _expand(factor)
                ]
            return found
        case Div(top, bottom):
            return _expand(Mul((top, power(bottom, -1))))
        case Pow(base, Num(n)) if n.denominator == 1:
            terms = _expand(base)
            if len(terms) == 1:
                return [(terms[0][0] ** int(n), {each: m * int(n) for each, m in terms[0][1].items()})]
            return _expand(Mul((base,) * int(n))) if n > 0 else [(1.0, {base: int(n)})]
    return [(1.0, {expr: 1})]


def written(terms, figures=3):
    def term(size, powers):
        above = [power(base, n) for base, n in powers.items() if n > 0]
        below = [power(base, -n) for base, n in powers.items() if n < 0]
        product = div(Mul((Num(Fraction(f"{abs(size):.{figures}g}")), *above)), mul(*below))
        return neg(product) if size < 0 else product

    return plain(add(*(term(*each) for each in terms)))


def shuffled(expr, rng):
    expr = map_children(expr, lambda child: shuffled(child, rng))
    match expr:
        case Add(terms):
            return Add(tuple(rng.sample(terms, len(terms))))
        case Mul(factors) if not has_units(expr):
            return Mul(tuple(rng.sample(factors, len(factors))))
    return expr


def latex(expr):
    match expr:
        case Num():
            return plain(expr) if "/" not in plain(expr) else rf"\frac{{{plain(expr).replace('/', '}{')}}}"
        case Sym(name):
            stem = name.rstrip("0123456789")
            return name if stem == name else f"{stem}_{{{name[len(stem) :]}}}"
        case Unit(name):
            return rf"\mathrm{{{name}}}"
        case Const(name):
            return r"\pi" if name == "pi" else name
        case Neg(operand):
            return f"-{_bracketed(operand)}"
        case Add(terms):
            return " + ".join(map(latex, terms)).replace("+ -", "- ")
        case Mul(factors):
            return r" \cdot ".join(map(_bracketed, factors))
        case Div(top, bottom):
            return rf"\frac{{{latex(top)}}}{{{latex(bottom)}}}"
        case Pow(base, exponent):
            simple = isinstance(base, Sym | Unit | Const)
            return f"{latex(base) if simple else _in_brackets(base)}^{{{latex(exponent)}}}"
        case Macaulay(inner, order):
            return rf"\langle {latex(inner)} \rangle^{{{order}}}"
        case Call("sqrt", (inner,)):
            return rf"\sqrt{{{latex(inner)}}}"
        case Call(name, args):
            return rf"\operatorname{{{name}}}\left({', '.join(map(latex, args))}\right)"


def _bracketed(expr):
    return _in_brackets(expr) if isinstance(expr, Add | Neg) else latex(expr)


def _in_brackets(expr):
    return rf"\left({latex(expr)}\right)"
