"""A step's matrices and its choice in classic formulas, one to a cell."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xl_tsp.method.rules import SUM_NOISE, dd1_noise
from xl_tsp.problem import Floats
from xl_tsp.workbook import styles, tolerance
from xl_tsp.workbook.area import Area
from xl_tsp.workbook.formulas import Formula, item, unless_blank
from xl_tsp.workbook.number_formats import largest_size
from xl_tsp.workbook.steps.frame import Frame
from xl_tsp.workbook.steps.handed_down import HandedDown

CellFormula = Callable[[int, int], str]


@dataclass(frozen=True)
class Branch:
    """The formulas of the chosen row and column in the grid."""

    row: str
    column: str


class ClassicMatrices:
    """`add_shown` lays out what is printed; `add_workings` the rest, from which the branch is picked."""

    def __init__(self, frame: Frame, given: HandedDown) -> None:
        self._frame, self._given, self._values = frame, given, frame.stage.increments
        self._full = frame.study.options.detail == "full"
        self.bodies: dict[str, Area] = {}

    def add_shown(self) -> None:
        frame, look = self._frame, self._frame.look
        m0 = self._add("m0", self._reduced(), look.cost, sums=True)
        if not self._full:
            self.bodies["dd1"] = self._lay_out("direct", margins=1)
            return
        e_m0 = self._add("e_m0", _estimate(m0), look.cost, sums=True)
        m1 = self._add("m1", _corrected(m0, e_m0), look.corrected, sums=True)
        e_m1 = self._add("e_m1", _estimate(m1), look.corrected)
        m2 = self._add("m2", _corrected(m1, e_m1), look.corrected, sums=True)
        e_m2 = self._add("e_m2", _estimate(m2), look.corrected)
        d1 = self._add("d1", _difference(e_m1, e_m0), look.corrected)
        d2 = self._add("d2", _difference(e_m2, e_m1), look.corrected)
        self._add("dd1", _at_zeros(m0, lambda i, j: f"{d2.cell(i, j)}-{d1.cell(i, j)}"), frame.look.dd1)

    def add_workings(self, dead_end: Area) -> Branch:
        """With large costs or a small α, D2 − D1 loses the digits that tell a tie; E(E(E(M0))) does not."""
        frame, bodies, texts = self._frame, self.bodies, self._frame.texts
        alpha_squared, threshold = (
            frame.page.fact(texts("step.alpha_squared")),
            frame.page.fact(texts("step.threshold")),
        )
        if not self._full:
            self._add("e_m0", _estimate(bodies["m0"]), frame.look.cost, sums=True)
        twice = self._add("ee_m0", _estimate(bodies["e_m0"]), frame.look.cost, sums=True)
        scores = bodies["direct"] = self._lay_out("direct", margins=1) if self._full else bodies.pop("dd1")
        bodies.setdefault("dd1", scores)
        thrice = _estimate_terms(twice)
        direct = _at_zeros(bodies["m0"], lambda i, j: f"{alpha_squared.fixed}*({thrice(i, j)})")
        frame.fill(scores, direct, self._values.dd1, frame.look.dd1)

        weight = frame.stage.alpha**2
        frame.sheet.put(alpha_squared, Formula("IF(N(Alpha)>0,Alpha^2,1)", weight), styles.FIGURE)
        size, precision = frame.size, frame.study.precision
        peak = f"MAX(MAX({twice.ref}),-MIN({twice.ref}))"
        slack = f"{tolerance.NAME}+{tolerance.NOISE_NAME}*{size}^2+{SUM_NOISE:G}*{size}*{peak}"
        slack_now = precision.tolerance + dd1_noise(precision.noise, size)
        slack_now += SUM_NOISE * size * largest_size(self._values.ee_m0)
        unweighted = np.where(self._values.m0 == 0, self._values.eee_m0, np.nan)
        known = unweighted[np.isfinite(unweighted)]
        least = (float(known.max()) if len(known) else 0.0) - slack_now
        text = f"MAX({scores.ref})/{alpha_squared.ref}-({slack})"
        frame.sheet.put(threshold, Formula(text, least), styles.FIGURE)
        # With α² divided out, not even a tiny α brings the scores near what an engine compares as equal.
        ties = f"/{alpha_squared.fixed}>={threshold.fixed}"
        return self._mark_largest(scores, ties, unweighted >= least, dead_end)

    def _mark_largest(self, scores: Area, ties: str, is_largest: NDArray[np.bool_], dead_end: Area) -> Branch:
        frame, size = self._frame, self._frame.size
        in_row, in_column = scores.column(size), scores.row(size)
        rows = (scores.row(i).ref for i in range(size))
        marks = (f"IF(COUNT({row})=0,0,IF(MAX({row}){ties},1,0))" for row in rows)
        frame.margin(
            in_row, "step.is_largest", map(Formula, marks, is_largest.any(axis=1).astype(int).tolist())
        )

        first_row = f"MATCH(1,{in_row.fixed},0)"
        cells = (item(scores.column(j).ref, first_row) for j in range(size))
        marks = (f'IF({dead_end.fixed}>0,0,IF({cell}="",0,IF({cell}{ties},1,0)))' for cell in cells)
        marked = is_largest[is_largest.any(axis=1).argmax()] & (not frame.stage.dead_end)
        frame.margin(in_column, "step.is_largest", map(Formula, marks, marked.astype(int).tolist()))
        return Branch(f"MATCH(1,{in_row.ref},0)", f"MATCH(1,{in_column.ref},0)")

    def _lay_out(self, key: str, margins: int) -> Area:
        texts = self._frame.texts
        return self._frame.matrix(texts(f"step.{key}"), texts(f"step.{key}_note"), margins=margins)

    def _add(self, key: str, formula: CellFormula, number_format: str, sums: bool = False) -> Area:
        body = self.bodies[key] = self._lay_out(key, margins=int(sums))
        values: Floats = getattr(self._values, key)
        self._frame.fill(body, formula, values, number_format)
        if sums:
            self._frame.add_sums(body, values, number_format)
        return body

    def _reduced(self) -> CellFormula:
        body, rows, columns = self._given.body, self._given.row_minima, self._given.column_minima

        def formula(i: int, j: int) -> str:
            rest = f"{body.cell(i, j)}-${rows.cell(i, 0)}-{columns.letters[j]}${columns.top}"
            return unless_blank(body.cell(i, j), f"IF({rest}<{tolerance.NAME},0,{rest})")

        return formula


def _estimate_terms(a: Area) -> CellFormula:
    """Ri + Cj − Rj − Ci − 3·aij + 3·aji. N() reads a missing road back as nothing."""
    r = [f"${a.column(a.width).cell(i, 0)}" for i in range(a.height)]
    c = [f"{letter}${a.bottom + 1}" for letter in a.letters]
    return lambda i, j: f"{r[i]}+{c[j]}-{r[j]}-{c[i]}-3*{a.cell(i, j)}+3*N({a.cell(j, i)})"


def _estimate(a: Area) -> CellFormula:
    terms = _estimate_terms(a)
    return lambda i, j: unless_blank(a.cell(i, j), terms(i, j))


def _corrected(a: Area, estimate: Area) -> CellFormula:
    return lambda i, j: unless_blank(a.cell(i, j), f"{a.cell(i, j)}-Alpha*{estimate.cell(i, j)}")


def _difference(a: Area, b: Area) -> CellFormula:
    return lambda i, j: unless_blank(a.cell(i, j), f"{a.cell(i, j)}-{b.cell(i, j)}")


def _at_zeros(m0: Area, formula: CellFormula) -> CellFormula:
    # A missing road is "", which is not equal to 0.
    return lambda i, j: f'IF({m0.cell(i, j)}=0,{formula(i, j)},"")'
