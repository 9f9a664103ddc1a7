"""The steps that find a section's area, centroid and moments of inertia, with a table of its pieces."""

from collections.abc import Collection, Iterator, Sequence

from grader.english import series
from grader.mechanics.pieces import BuiltUp, Piece
from grader.mechanics.sections import Rectangle, Round, Section, WideFlange
from grader.notation.tree import ONE, PI, ZERO, Expr, Sym, add, div, mul, number, power, sub
from grader.solutions.sections.exhibits import StepTable
from grader.solutions.sections.measures import Measures
from grader.solutions.steps import Line, Step

LETTERS = {
    "area": "A",
    "centroid": "ȳ",
    "inertia": "I",
    "lateral_centroid": "z_c",
    "lateral_inertia": "I_y",
    "product_of_inertia": "I_yz",
}
"""Each property that these steps can find, and its usual name."""

_OWN_INERTIAS = {
    "rectangle": "bh³/12 for a rectangle",
    "round": "πd⁴/64 for a circle",
    "triangle": "bh³/36 for a triangle",
    "trapezoid": "h³(b² + 4bc + c²)/(36(b + c)) for a trapezoid",
}
_WORDS = {"area": "area", "inertia": "I", "lateral_inertia": "I about its upright axis"}
_LATERAL = {"lateral_centroid", "lateral_inertia", "product_of_inertia"}
_CENTROID_GOAL = "Split the section into simple pieces, and find the height of its centroid from ΣAy/ΣA."
_INERTIA_GOAL = "Find I about the centroid: add up each piece's own I and its A d²."
_A, _Y, _Z, _D = Sym("A"), Sym("y"), Sym("z"), Sym("d")


class PropertySteps:
    """The steps for one section. `names` has the symbol of each property once it has been found."""

    def __init__(self, measures: Measures, section: Section, title: str = "") -> None:
        self._measures, self._section, self._title = measures, section, title
        self._formulas = measures.formulas(section)
        self._pieces = self._formulas.pieces
        self.names: dict[str, Sym] = {}

    def steps(self, wanted: Collection[str]) -> list[Step]:
        if not isinstance(self._section, BuiltUp):
            named = [_WORDS[each] for each in wanted if each in _WORDS]
            goal = f"Find the section's {series(named)}." if named else ""
            found = [("The section", list(self._of_one_shape(wanted)), goal)]
        else:
            found = list(self._of_pieces(set(wanted)))
        return [Step(title + self._title, tuple(lines), goal) for title, lines, goal in found if lines]

    def _worked(self, name: str, arithmetic: Expr, note: str = "") -> list[Line]:
        self.names[name] = self._measures.name(LETTERS[name])
        is_hint = name in ("centroid", "inertia")
        return self._measures.worked(self.names[name], arithmetic, note=note, is_hint=is_hint)

    def _of_one_shape(self, wanted: Collection[str]) -> Iterator[Line]:
        section, formulas, show = self._section, self._formulas, self._measures.show
        if isinstance(section, WideFlange):
            sizes = {"d": section.depth, "b_f": section.flange_width, "t_f": section.flange_thickness}
            sizes["t_w"] = section.web_thickness
            listed = series([f"{name} = {self._measures.words(size)}" for name, size in sizes.items()])
            yield f"From the table of steel shapes, a {section.name} has {listed}."
        yield from ["By symmetry, the centroid is at mid-depth."] * ("centroid" in wanted)
        for name in (each for each in ("area", "inertia", "lateral_inertia") if each in wanted):
            if isinstance(section, Rectangle | Round):
                yield from self._worked(name, *_rule(section, name, self._measures))
            else:
                yield from self._worked(name, show(getattr(formulas, name)), "from the table")

    def _of_pieces(self, wanted: set[str]) -> Iterator[tuple[str, list[Line], str]]:
        if self._formulas.built.is_composite:
            yield (
                "Transformed section",
                self._ratios(),
                "Find the modular ratio, and transform the section to one material.",
            )
        if wanted - {"area"} and not self._is_symmetric():
            yield "Centroid", self._centroid("centroid"), _CENTROID_GOAL
        elif "area" in wanted:
            areas = add(*(each.signed(self._measures.show(self._area(each))) for each in self._pieces))
            yield (
                "Area",
                self._worked("area", areas),
                "Split the section into simple pieces, and add their areas.",
            )
        if "inertia" in wanted:
            yield "Moment of inertia", self._inertia("inertia"), _INERTIA_GOAL
        is_centred = self._measures.sign(self._formulas.lateral_centroid) == 0
        lines = [] if is_centred or not wanted & _LATERAL else self._centroid("lateral_centroid")
        if "lateral_inertia" in wanted:
            lines += self._inertia("lateral_inertia")
        if "product_of_inertia" in wanted and self._measures.sign(self._formulas.built.product_of_inertia):
            lines += self._product()
        yield "About the upright axis", lines, "Do the same about the upright axis through the centroid."

    def _is_symmetric(self) -> bool:
        """Whether each piece has its mirror image about mid-depth."""
        sign, depth = self._measures.sign, self._formulas.depth

        def are_mirrored(one: Piece, other: Piece) -> bool:
            pairs = (one.width, other.top_width), (one.top_width, other.width), (one.depth, other.depth)
            is_alike = (one.shape, one.is_hole, one.ratio) == (other.shape, other.is_hole, other.ratio)
            return is_alike and all(
                sign(sub(*pair)) == 0 for pair in (*pairs, (add(one.bottom, other.top), depth))
            )

        return all(any(are_mirrored(one, other) for other in self._pieces) for one in self._pieces)

    def _area(self, piece: Piece) -> Expr:
        return mul(piece.ratio, piece.area)

    def _ratios(self) -> list[Line]:
        lines: list[Line] = [
            "Replace each material with an equivalent amount of one material: multiply its width by the "
            "modular ratio n. The areas and inertias below include that factor."
        ]
        for piece in {each.ratio: each for each in self._formulas.built.solids if each.ratio != ONE}.values():
            ratio, name = self._measures.fill(piece.ratio), self._measures.name("n")
            lines += self._measures.worked(name, ratio, note=f"for the {piece_name(self._pieces, piece)}")
        return lines

    def _table(self, columns: Sequence[tuple[Expr, int, Sequence[Expr], bool]]) -> StepTable:
        """Each column has a title, a power of length, a value for each piece, and whether to sum it."""
        cell = self._measures.cell
        rows: list[tuple[str, tuple[Expr | None, ...]]] = [
            (piece_name(self._pieces, piece), tuple(cell(values[index], n) for _, n, values, _ in columns))
            for index, piece in enumerate(self._pieces)
        ]
        if len(rows) > 1:
            rows.append(
                ("Σ", tuple(cell(add(*values), n) if summed else None for _, n, values, summed in columns))
            )
        return StepTable(tuple(self._measures.heading(title, n) for title, n, _, _ in columns), tuple(rows))

    def _centroid(self, name: str) -> list[Line]:
        is_level, show = name == "centroid", self._measures.show
        letter, places = (
            (_Y, [p.centroid for p in self._pieces]) if is_level else (_Z, [p.centre for p in self._pieces])
        )
        areas = [each.counted(each.area) for each in self._pieces]
        moments = [mul(area, place) for area, place in zip(areas, places, strict=True)]
        where = (
            "y is the height of each piece's own centroid above the bottom"
            if is_level
            else "z is how far right of the centre line each piece is"
        )
        holes = " A hole counts as a negative area." * any(each.is_hole for each in self._pieces)
        table = self._table(
            [(_A, 2, areas, True), (letter, 1, places, False), (mul(_A, letter), 3, moments, True)]
        )
        total = [] if "area" in self.names else self._worked("area", show(add(*areas)), "ΣA")
        quotient = self._measures.product(add(*moments), over=(add(*areas),))
        note = "ΣAy/ΣA, above the bottom" if is_level else "ΣAz/ΣA"
        return [f"In the table, {where}.{holes}", table, *total, *self._worked(name, quotient, note)]

    def _inertia(self, name: str) -> list[Line]:
        formulas, pieces, show = self._formulas, self._pieces, self._measures.show
        own = [each.counted(getattr(each, name)) for each in pieces]
        if name == "inertia":
            arms = [sub(each.centroid, formulas.centroid) for each in pieces]
            rules = series(list(dict.fromkeys(_OWN_INERTIAS[each.shape] for each in pieces)))
            opening = "By symmetry, the centroid is at mid-depth. " * self._is_symmetric()
            opening += f"A piece's own I₀ is {rules}."
        else:
            arms = [sub(each.centre, formulas.lateral_centroid) for each in pieces]
            opening = "About the upright axis, a piece's own I₀ has its width cubed."
        areas = [each.counted(each.area) for each in pieces]
        shifts = [mul(area, power(arm, 2)) for area, arm in zip(areas, arms, strict=True)]
        columns = [
            (Sym("I_0"), 4, own, True),
            (_A, 2, areas, False),
            (_D, 1, arms, False),
            (mul(_A, power(_D, 2)), 4, shifts, True),
        ]
        return [
            f"{opening} By the parallel-axis theorem it adds Ad², "
            "where d runs from the section's centroid to its own.",
            self._table(columns),
            *self._worked(name, add(show(add(*own)), show(add(*shifts))), "ΣI₀ + ΣAd²"),
        ]

    def _product(self) -> list[Line]:
        formulas = self._formulas
        terms = (
            self._measures.product(
                p.counted(p.area),
                sub(p.centroid, formulas.centroid),
                sub(p.centre, formulas.lateral_centroid),
            )
            for p in self._pieces
        )
        return [
            "The section is not symmetric. Its product of inertia is ΣAyz, with y and z from its centroid.",
            *self._worked("product_of_inertia", add(*terms)),
        ]


def piece_name(pieces: Sequence[Piece], piece: Piece) -> str:
    kind = "hole" if piece.is_hole else "circle" if piece.shape == "round" else piece.shape
    return piece.name.replace("_", " ") or (f"{kind} {pieces.index(piece) + 1}" if pieces[1:] else kind)


def _rule(section: Rectangle | Round, name: str, measures: Measures) -> tuple[Expr, str]:
    """A plain shape's property with its sizes put in, and the formula for it."""
    if isinstance(section, Round):
        exponent, divisor, rule = (2, 4, "πd²/4") if name == "area" else (4, 64, "πd⁴/64")
        sizes = (section.diameter, section.inner_diameter)
        outer, inner = (ZERO if each == ZERO else power(measures.show(each), exponent) for each in sizes)
        formula = div(mul(PI, sub(outer, inner)), number(divisor))
    else:
        box = section.on_its_side() if name == "lateral_inertia" else section
        exponent, divisor, rule = (
            (1, 1, "bh") if name == "area" else (3, 12, "bh³/12" if box is section else "hb³/12")
        )
        outer, inner = (
            mul(measures.show(width), power(measures.show(depth), exponent))
            for width, depth in ((box.width, box.depth), (box.inner_width, box.inner_depth))
        )
        formula = div(sub(outer, inner), number(divisor))
    return formula, rule + ", less the hollow" * (inner != ZERO)
