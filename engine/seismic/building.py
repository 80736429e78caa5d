"""Where `Building` was released. It is defined in `engine.model`."""

from engine.model.building import ITALIAN_KEYS, RETURN_PERIODS, RULES, Building

__all__ = ["ITALIAN_KEYS", "RETURN_PERIODS", "RULES", "Building"]
