"""Loads that have no kind, and so count as weights, although they seem to be forces."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from engine.kinematics.virtual_work import Force
from xladdin.readers.headings import synonyms, words_of

_FORCE_WORDS = {word for name in synonyms("forces") for word in words_of(name)}


def _sounds_like_force(label: object) -> bool:
    return any(word.strip(".0123456789") in _FORCE_WORDS for word in words_of(str(label)))


def _is_force(kind: object) -> bool:
    return isinstance(kind, Force) or Force.find(str(kind)) is not None


def unmarked_forces(loads: pd.DataFrame) -> NDArray[np.bool_]:
    """The rows with no kind and δy = 0 that are named like a force, or stand under one as under a merged cell."""
    unmarked = np.zeros(len(loads), dtype=bool)
    if "dy" not in loads:
        return unmarked
    rows = np.flatnonzero(pd.to_numeric(loads["dy"], errors="coerce").to_numpy(np.float64, na_value=np.nan) == 0)
    if not rows.size:
        return unmarked

    def column(key: str) -> NDArray[np.object_]:
        return loads[key].to_numpy(dtype=object) if key in loads else np.full(len(loads), None)

    kinds, labels, names = column("kind"), column("load"), column("name")
    for row in rows[pd.isna(kinds[rows]) | [not str(kind).strip() for kind in kinds[rows]]]:
        under_force = row > 0 and (unmarked[row - 1] or _is_force(kinds[row - 1]))
        label = names[row] if pd.isna(labels[row]) else labels[row]
        unmarked[row] = under_force or _sounds_like_force(label)
    return unmarked
