"""Checks that a section's pieces fit together, by scanning it level by level at sample sizes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from grader.files.documents import Document
from grader.files.yaml_lines import KeyPath
from grader.mechanics.numeric.strips import SizedPiece
from grader.mechanics.pieces import Piece
from grader.notation.domain import Domain
from grader.notation.evaluate import Values

_SAMPLES = 24
_ACROSS_A_BAND = (1 - np.cos(np.pi * (np.arange(41) + 0.5) / 41)) / 2
_TOUCHING = 1e-7
"""As a share of the section's depth. Pieces that overlap by less only touch."""


def fitted_together(
    pieces: Sequence[Piece], domain: Domain, document: Document, path: KeyPath
) -> list[Piece]:
    """The pieces, with each hole given its material. Refuses overlaps, and holes outside the material."""
    samples = list(_samples(domain))
    scans = [_scan([SizedPiece.of(piece, values) for piece in pieces]) for values in samples]
    or_assume = ", or add the order of the sizes to 'assume'" if domain.free else ""
    fitted = list(pieces)
    for index, hole in enumerate(pieces):
        if not hole.is_hole:
            continue
        hosts = _hosts(pieces, index, scans[0])
        if len({host.ratio for host in hosts}) > 1:
            message = "is in more than one material. Make it one hole for each, listed after its piece."
            raise document.error((*path, index), f"{_called(pieces, index)} {message}")
        if hosts:
            names = tuple(dict.fromkeys(host.name for host in hosts))
            fitted[index] = replace(hole, modulus=hosts[0].modulus, ratio=hosts[0].ratio, cuts_into=names)
    for inside in scans:
        if fault := next(_faults(fitted, inside, or_assume), None):
            raise document.error((*path, fault[0]), fault[1])
    return fitted


def _samples(domain: Domain) -> Iterator[dict[str, float]]:
    yield domain.typical()
    points = domain.points(_SAMPLES) if domain.free else {}
    for index in range(_SAMPLES if points else 0):
        yield {name: float(values[index]) for name, values in points.items()}


def _scan(pieces: Sequence[SizedPiece]) -> np.ndarray:
    """Whether each piece covers each probe: by piece, by place across, and by level from the bottom."""
    edges = sorted(edge for each in pieces for edge in (each.low, each.high))
    least = _TOUCHING * (edges[-1] - edges[0])
    bands = [(low, high) for low, high in pairwise(edges) if high - low > least]
    levels = np.concatenate([low + (high - low) * _ACROSS_A_BAND for low, high in bands])
    reaches = np.array(
        [each.width(levels) / 2 * ((each.low < levels) & (levels < each.high)) for each in pieces]
    )
    centres = np.array([[each.centre] for each in pieces])
    sides = np.sort(np.concatenate([centres - reaches, centres + reaches]), axis=0)
    probes, is_real = (sides[1:] + sides[:-1]) / 2, sides[1:] - sides[:-1] > least
    return np.asarray((np.abs(probes - centres[:, None]) < reaches[:, None]) & is_real)


def _hosts(pieces: Sequence[Piece], index: int, inside: np.ndarray) -> list[Piece]:
    """The pieces that a hole is cut from. One listed after it fills it, if any is listed before."""
    met = [
        number
        for number, piece in enumerate(pieces)
        if not piece.is_hole
        and pieces[index].modulus in (None, piece.modulus)
        and (inside[number] & inside[index]).any()
    ]
    earlier = [number for number in met if number < index]
    is_enough = earlier and not (inside[index] & ~inside[earlier].any(axis=0)).any()
    return [pieces[number] for number in (earlier if is_enough else met)]


def _faults(pieces: Sequence[Piece], inside: np.ndarray, or_assume: str) -> Iterator[tuple[int, str]]:
    """Each fault, with the index of the piece to blame."""
    fix = f"Correct its 'bottom' (its lowest level), its 'centre' or its sizes{or_assume}."
    signs = np.array([-1 if piece.is_hole else 1 for piece in pieces])
    materials = [np.array([piece.ratio == ratio for piece in pieces]) for ratio in {p.ratio for p in pieces}]
    for chosen in (np.full(len(pieces), True), *materials):
        layers = np.tensordot(signs * chosen, inside, 1)
        solids, holes = chosen & (signs > 0), chosen & (signs < 0)
        if (layers > 1).any():
            first, second = np.flatnonzero(solids & inside[:, *np.argwhere(layers > 1)[0]])[:2]
            yield second, f"{_called(pieces, second)} overlaps {_called(pieces, first)}. {fix}"
        if (layers < 0).any():
            hole = np.flatnonzero(holes & inside[:, *np.argwhere(layers < 0)[0]])[-1]
            yield hole, f"{_called(pieces, hole)} reaches outside the material, or into another hole. {fix}"
        reached = np.flatnonzero(inside[solids].any(axis=(0, 1)))
        for level in reached[[0, -1]] if reached.size else ():
            if not layers[:, level].any():
                hole = np.flatnonzero(holes & inside[:, :, level].any(axis=1))[0]
                fault = "takes off the whole top or bottom of a piece. Make that piece smaller instead."
                yield hole, f"{_called(pieces, hole)} {fault}"


def _called(pieces: Sequence[Piece], index: int) -> str:
    piece = pieces[index]
    name = f"'{piece.name}'" if piece.name else f"piece {index + 1}"
    return f"the hole ({name})" if piece.is_hole else name


def is_in_material(pieces: Sequence[Piece], level: float, side: float, values: Values) -> bool:
    """Whether a point is in the section, or on its edge."""
    sized = [SizedPiece.of(piece, values) for piece in pieces]
    around = 1e-3 * min(each.high - each.low for each in sized) * np.exp(1j * np.linspace(0.01, 6.28, 90))
    levels, sides = level + around.imag, side + around.real
    layers = sum(
        each.sign
        * ((each.low < levels) & (levels < each.high) & (abs(sides - each.centre) < each.width(levels) / 2))
        for each in sized
    )
    return bool(np.any(layers))


def keeps_its_corners(pieces: Sequence[Piece], values: Values) -> bool:
    """Whether no hole has taken away a corner of a piece."""
    solids = [
        SizedPiece.of(piece, values) for piece in pieces if not piece.is_hole and piece.shape != "round"
    ]
    corners = (corner for each in solids for corner in zip(*each.rim(False), strict=True))
    return all(is_in_material(pieces, level, side, values) for level, side in corners)
