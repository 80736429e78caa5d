"""The frame's linear algebra: the nodes' freedoms form a narrow band, with the few of the floors as its border."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.linalg import block_diag
from scipy.linalg.lapack import dgbsv, dgesv
from scipy.sparse.csgraph import reverse_cuthill_mckee

from engine.guards import Floats, require
from engine.pushover.frame import Form, Frame


def matrix_of(forms: Sequence[Form], size: int) -> sparse.csr_array:
    entries = [(row, column, value) for row, form in enumerate(forms) for column, value in form.items() if value]
    rows, columns, values = zip(*entries, strict=True)
    return sparse.csr_array((values, (rows, columns)), shape=(len(forms), size))


class Equations:
    """`compatibility` gives the members' 3 × n deformations from the freedoms; `floors` is the floors' stiffness."""

    def __init__(self, frame: Frame) -> None:
        self.inner, self.border = frame.inner, frame.size - frame.inner
        self.compatibility = matrix_of([p.deformations[n] for n in range(3) for p in frame.parts], frame.size)
        self._equilibrium = self.compatibility.T.tocsr()
        self.floors = block_diag(*(deck.stiffness for deck in frame.decks))
        terms = [
            ((3 * i + j) * len(frame.parts) + index, row, column, left * right)
            for index, part in enumerate(frame.parts)
            for i, j in ((0, 0), (1, 0), (1, 1), (1, 2), (2, 0), (2, 1), (2, 2))
            for row, left in part.deformations[i].items()
            for column, right in part.deformations[j].items()
        ]
        table = np.array(terms).T
        source, row, column = table[:3].astype(int)
        inside = (row < self.inner) & (column < self.inner)
        graph = sparse.csr_array((np.ones(inside.sum()), (row[inside], column[inside])), shape=(self.inner,) * 2)
        self._order = reverse_cuthill_mckee(graph).astype(int)
        place = np.append(np.argsort(self._order), np.arange(self.inner, frame.size))
        row, column = place[row], place[column]
        self._width = int(np.abs(row - column)[inside].max())
        # One product fills, end to end: the band as LAPACK stores it, the border's columns, and the border's rows.
        band = (3 * self._width + 1) * self.inner
        self._ends = band, band + self.inner * self.border
        target = np.select(
            [inside, row < self.inner],
            [column * 3 * self._width + 2 * self._width + row, band + (column - self.inner) * self.inner + row],
            self._ends[1] + (row - self.inner) * frame.size + column,
        )
        shape = (self._ends[1] + self.border * frame.size, 9 * len(frame.parts))
        self._assembly = sparse.csc_array((table[3], (target, source)), shape=shape)

    def resisting(self, forces: Floats, displacements: Floats) -> Floats:
        """The loads that member forces and the floors hold in balance."""
        loads: Floats = self._equilibrium @ forces.ravel()
        loads[self.inner :] += self.floors @ displacements[self.inner :]
        return loads

    def _condense(self, tangent: Floats, loads: Floats) -> tuple[Floats, Floats, Floats]:
        """The floors' stiffness and loads with the nodes eliminated, and what gives the nodes back."""
        stored = self._assembly @ tangent.ravel()
        band = stored[: self._ends[0]].reshape(self.inner, -1).T
        right = np.append(stored[self._ends[0] : self._ends[1]], loads[self._order]).reshape(-1, self.inner).T
        solved = dgbsv(self._width, self._width, band, right, overwrite_ab=True, overwrite_b=True)[2]
        rows = stored[self._ends[1] :].reshape(self.border, -1)
        coupled = rows[:, : self.inner] @ solved
        return rows[:, self.inner :] + self.floors - coupled[:, :-1], loads[self.inner :] - coupled[:, -1], solved

    def solve(self, tangent: Floats, loads: Floats, pattern: Floats | None = None, advance: float = 0.0) -> Floats:
        """Displacements under `loads`, and as much of `pattern` as makes pattern·displacements equal `advance`."""
        stiffness, condensed, solved = self._condense(tangent, loads)
        if pattern is not None:
            bordered = np.zeros((self.border + 1,) * 2)
            bordered[:-1, :-1] = stiffness
            bordered[-1, :-1] = bordered[:-1, -1] = pattern[self.inner :]
            stiffness, condensed = bordered, np.append(condensed, advance)
        result = np.empty(self.inner + self.border)
        result[self.inner :] = dgesv(stiffness, condensed)[2][: self.border]
        result[self._order] = solved[:, -1] - solved[:, :-1] @ result[self.inner :]
        return result

    def require_stable(self, elastic: Floats) -> None:
        values = np.linalg.eigvalsh(self._condense(elastic, np.zeros(self.inner + self.border))[0])
        require(bool(values[0] > 1e-11 * values[-1]), "floor_can_slide_turn_freely")
