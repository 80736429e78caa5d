"""Having a template's sheets take other names, and its tables more rows, than they have by themselves."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Sizing:
    """`names` are by the name that a sheet would have; `rows` by the sheet's name and the first head of its inputs."""

    names: Mapping[str, str] = field(default_factory=dict)
    rows: Mapping[tuple[str, str], int] = field(default_factory=dict)


_SIZING: ContextVar[Sizing | None] = ContextVar("sizing", default=None)


def sizing() -> Sizing:
    return _SIZING.get() or Sizing()


@contextmanager
def sized(wanted: Sizing) -> Iterator[None]:
    """Applies to any template that is built inside it."""
    token = _SIZING.set(wanted)
    try:
        yield
    finally:
        _SIZING.reset(token)
