"""What a frozen record does with the fields that a caller gives it."""

from collections.abc import Iterable, Sequence
from dataclasses import fields
from functools import cache
from typing import Annotated, Any, get_args, get_origin

from engine.guards import one_of
from engine.text import YesNo


@cache
def _flags_and_lists(record: Any) -> tuple[list[str], list[str]]:
    def kind(annotation: Any) -> Any:
        return get_args(annotation)[0] if get_origin(annotation) is Annotated else annotation

    kinds = {field.name: kind(field.type) for field in fields(record)}
    flags = [name for name, one in kinds.items() if one is bool]
    return flags, [name for name, one in kinds.items() if get_origin(one) is Sequence]


def settle(record: Any) -> None:
    """Read "yes" and "no" as the sheets do, since Python takes any word for true; and keep a copy of each list, so
    that neither a later change to it nor a spent generator can alter what is checked."""
    flags, lists = _flags_and_lists(record.__class__)
    for name in flags:
        if not isinstance(value := getattr(record, name), bool):
            is_plain = value is None or (not isinstance(value, str) and value in (0, 1))
            object.__setattr__(record, name, bool(value) if is_plain else one_of(name, value, YesNo) is YesNo.YES)
    for name in lists:
        if isinstance(value := getattr(record, name), Iterable) and not isinstance(value, tuple | str):
            object.__setattr__(record, name, tuple(value))
