"""A file's `section` entry as a section: a plain shape, a steel shape, a short form or a list of pieces."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cmp_to_key

from grader.english import series
from grader.errors import InputError
from grader.files.yaml_lines import KeyPath
from grader.mechanics.largest_shear import shear_area
from grader.mechanics.pieces import BuiltUp, Piece, half, i_shape, rectangle
from grader.mechanics.sections import UNCHOSEN, Rectangle, Round, Section
from grader.mechanics.steel_shapes import lightest_first, named_shape
from grader.mechanics.stresses import SectionFormulas
from grader.notation.dimension import DIMENSIONLESS, FORCE, LENGTH
from grader.notation.domain import Domain
from grader.notation.evaluate import evaluate
from grader.notation.printing.plain import plain
from grader.notation.tree import ONE, ZERO, Expr, Sym, add, div, mul, neg, number, sub, symbols_in
from grader.problems.parse.problem_file import PieceEntry, SectionEntry
from grader.problems.parse.scope import Scope

_PLATES = ("width", "depth", "flange_thickness", "web_thickness")
_SIZES = {
    "rectangle": (("width", "depth"), ("inner_width", "inner_depth")),
    "round": (("diameter",), ("inner_diameter",)),
    "t": (_PLATES, ()),
    "i": (_PLATES, ()),
    "channel": (_PLATES, ()),
}
_OPTIONS = {"t": "flange", "channel": "opens", "w": "among"}
_PIECE_SIZES = {
    "rectangle": ("width", "depth"),
    "round": ("diameter",),
    "triangle": ("width", "depth"),
    "trapezoid": ("width", "top_width", "depth"),
}


class SectionReader:
    """Reads one `section`. `span` is the length of beam that it runs along, where its sizes may use x."""

    def __init__(self, scope: Scope, path: KeyPath, span: tuple[Expr, Expr] | None = None) -> None:
        self._scope, self._path, self._span = scope, path, span
        self._domain = scope.domain

    def read(self, entry: SectionEntry, modulus: Expr | None) -> tuple[Section, Expr | None]:
        """The section, and the E to which it is transformed: `modulus`, or else its first piece's."""
        with self._scope.document.at(*self._path):
            if entry.pieces:
                if extra := sorted(entry.model_fields_set - {"pieces", "tilt"}):
                    raise InputError(f"a section of 'pieces' has no '{extra[0]}'. Give that to each piece.")
                return self._of_pieces(entry.pieces, modulus)
            return self._of_shape(entry), modulus

    def tilt(self, entry: SectionEntry) -> Expr | None:
        with self._scope.document.at(*self._path, "tilt"):
            return None if entry.tilt is None else self._scope.formula(entry.tilt, DIMENSIONLESS, "'tilt'")

    def _of_shape(self, entry: SectionEntry) -> Section:
        if entry.shape is None:
            raise InputError("a section needs a 'shape' or 'pieces'. Add one.")
        shape = entry.shape.lower()
        outer, inner = _SIZES.get(shape, ((), ()))
        if not outer and not shape.startswith("w"):
            raise InputError(
                f"there is no shape '{entry.shape}'. "
                "Use rectangle, round, T, I, channel, a name such as W10x15, or 'pieces'."
            )
        named = entry.model_fields_set - {"shape", "tilt", _OPTIONS.get(shape)}
        if named not in ({*outer}, {*outer, *inner}):
            hollow = f", and if it is hollow {series(inner)}" if inner else ""
            sizes = series(outer) + hollow if outer else "no sizes"
            raise InputError(f"a {entry.shape} section takes {sizes}. Give it just those.")
        if not outer:
            return self._steel_shape(entry.shape, entry.among)
        sizes_by_key = self._sizes(entry, named)
        if outer == _PLATES:
            return self._short_form(shape, entry, sizes_by_key)
        for key in outer:
            if self._domain.sign(sub(sizes_by_key[key], sizes_by_key.get(f"inner_{key}", ZERO))) == -1:
                raise InputError(f"'{key}' must be above zero, and above any 'inner_{key}'. Correct it.")
        return Rectangle(**sizes_by_key) if shape == "rectangle" else Round(**sizes_by_key)

    def _steel_shape(self, name: str, among: list[str]) -> Section:
        if self._scope.dimensions is None and not self._scope.units:
            raise InputError("a steel shape has real sizes, so the other numbers need units too. Add them.")
        if name.upper() != UNCHOSEN:
            return named_shape(name)
        for index, each in enumerate(among):
            with self._scope.document.at(*self._path, "among", index):
                named_shape(each)
        offered = lightest_first(among)
        return replace(offered[0], name=UNCHOSEN, among=tuple(each.name for each in offered if among))

    def _sizes(self, entry: SectionEntry | PieceEntry, keys: Collection[str]) -> dict[str, Expr]:
        sizes = {
            key: self._scope.formula(getattr(entry, key), LENGTH, f"'{key}'", along=self._span is not None)
            for key in sorted(keys)
        }
        if (
            self._span
            and self._domain is self._scope.domain
            and any("x" in symbols_in(s) for s in sizes.values())
        ):
            self._domain = _with_x(self._domain, *self._span)
        return sizes

    def _require_positive(self, size: Expr, what: str) -> None:
        if (sign := self._domain.sign(size)) != 1:
            fix = "Correct it" if sign is not None else f"Add '{plain(size)} > 0' to 'assume'"
            raise InputError(f"{what} must be above zero. {fix}.")

    def _short_form(self, shape: str, entry: SectionEntry, sizes: Mapping[str, Expr]) -> BuiltUp:
        width, depth, flange, web = (sizes[key] for key in _PLATES)
        if shape == "t":
            is_upright = entry.flange != "bottom"
            stem = rectangle(web, sub(depth, flange), ZERO if is_upright else flange, name="web")
            bar = rectangle(width, flange, stem.depth if is_upright else ZERO, name="flange")
            pieces: tuple[Piece, ...] = (stem, bar) if is_upright else (bar, stem)
        elif entry.opens in ("up", "down"):
            legs, reach = sub(depth, web), half(sub(width, flange))
            foot, back = (web, ZERO) if entry.opens == "up" else (ZERO, legs)
            self._require_positive(sub(width, mul(number(2), flange)), "the space between the flanges")
            pieces = (
                rectangle(width, web, back, name="web"),
                rectangle(flange, legs, foot, neg(reach), "left_flange"),
                rectangle(flange, legs, foot, reach, "right_flange"),
            )
        else:
            low, middle, high = i_shape(width, depth, flange, web)
            if shape == "channel":
                reach = half(sub(width, web))
                middle = replace(middle, centre=reach if entry.opens == "left" else neg(reach))
            pieces = low, middle, high
        for piece in pieces:
            self._require_positive(piece.width, f"the width of the {piece.name}")
            self._require_positive(piece.depth, f"the depth of the {piece.name}")
        if entry.opens not in ("up", "down") and self._domain.sign(sub(width, web)) == -1:
            raise InputError("the web is thicker than the section is wide. Correct one of them.")
        return self._finished(BuiltUp(pieces, depth, shape.upper() if len(shape) == 1 else shape))

    def _of_pieces(self, entries: list[PieceEntry], modulus: Expr | None) -> tuple[BuiltUp, Expr | None]:
        from grader.problems.parse.sections.overlaps import fitted_together

        pieces = []
        for index, entry in enumerate(entries):
            with self._scope.document.at(*self._path, "pieces", index):
                pieces.append(self._piece(entry))
        solids = [piece for piece in pieces if not piece.is_hole]
        if not solids:
            raise InputError("every piece is a hole. Add the material that they are cut from.")
        if modulus is None and any(piece.modulus for piece in pieces):
            if not all(piece.modulus for piece in solids):
                raise InputError("only some pieces have an 'E'. Give one to the others too.")
            modulus = solids[0].modulus
        if modulus is not None:
            pieces = [self._transformed(piece, modulus) for piece in pieces]
        pieces = fitted_together(pieces, self._domain, self._scope.document, (*self._path, "pieces"))
        key = cmp_to_key(SectionFormulas(BuiltUp(tuple(pieces), ZERO), self._domain).order)
        lowest = min((piece.bottom for piece in solids), key=key)
        if self._domain.sign(lowest) != 0:
            pieces = [
                replace(p, bottom=ZERO if p.bottom == lowest else sub(p.bottom, lowest)) for p in pieces
            ]
        depth = max((piece.top for piece in pieces if not piece.is_hole), key=key)
        return self._finished(BuiltUp(tuple(pieces), depth)), modulus

    def _piece(self, entry: PieceEntry) -> Piece:
        needed = _PIECE_SIZES[entry.shape]
        others = {
            "shape",
            "name",
            "bottom",
            "centre",
            "hole",
            "E",
            "apex" if entry.shape == "triangle" else "",
        }
        if entry.model_fields_set - others != {*needed}:
            raise InputError(f"a {entry.shape} piece takes {series(needed)}. Give it just those sizes.")
        if entry.name and not entry.name.isidentifier():
            raise InputError(f"'{entry.name}' cannot be a piece's name. Use one word, such as top_flange.")
        sizes = self._sizes(entry, (*needed, "bottom", "centre"))
        for key in needed:
            self._require_positive(sizes[key], f"'{key}'")
        width = sizes.get("diameter") or sizes["width"]
        widths = width, sizes.get("top_width", width)
        if entry.shape == "triangle":
            widths = (ZERO, width) if entry.apex == "down" else (width, ZERO)
        bottom, centre = (_plain_zero(sizes[key]) for key in ("bottom", "centre"))
        own = None if entry.E is None else self._scope.positive(entry.E, FORCE / LENGTH**2, "E")
        return Piece(
            entry.shape, *widths, sizes.get("depth", width), bottom, centre, entry.name, entry.hole, own
        )

    def _transformed(self, piece: Piece, modulus: Expr) -> Piece:
        if piece.modulus is None:
            return piece if piece.is_hole else replace(piece, modulus=modulus)
        return piece if piece.modulus == modulus else replace(piece, ratio=div(piece.modulus, modulus))

    def _finished(self, section: BuiltUp) -> BuiltUp:
        return replace(section, known_shear_area=shear_area(SectionFormulas(section, self._domain)))


def _plain_zero(size: Expr) -> Expr:
    """`0 mm` as 0."""
    return size if symbols_in(size) or evaluate(size, {}) else ZERO


def _with_x(domain: Domain, start: Expr, end: Expr) -> Domain:
    """The domain with x anywhere between two positions."""
    ratio = Sym("ratio of distances")
    x = add(start, div(mul(sub(end, start), ratio), add(ONE, ratio)))
    return Domain((*domain.free, ratio.name), {**domain.given, "x": x}, domain.assume)
