"""A term of the engine as the formula of a cell."""

from collections.abc import Callable, Sequence
from typing import TypeAlias, cast

from engine.checks.steps import Step
from engine.checks.tables import TableColumn
from engine.checks.terms import PI, Applied, Call, Constant, OneCase, SideBySide, Term
from engine.text import Choice, Language, Text, YesNo
from workbook_templates.kit.formulas import Ref, quoted
from workbook_templates.kit.styles import plain

Place: TypeAlias = Ref | str
"""Where a step's value is: a cell, a range, or a formula that gives it."""

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
_BINDING = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_BINDING |= dict.fromkeys(("<", "<=", ">", ">=", "="), _COMPARISON)
_ON_INPUTS = {"sum": "KW_SUM({})", "min": "KW_MIN({})", "max": "KW_MAX({})", "index": "KW_NUMBER(INDEX({}))"}
_ON_INPUTS |= {"count": 'SUMPRODUCT(--(TRIM({})<>""))'}


class LiveFormula:
    """`places` gives the cells of a step, one for each of its cases.

    An input is read strictly, through KW_NUMBER or KW_FLAG, unless a Kinewall function takes it as it is typed.
    `is_typed` knows an input cell that stands for a step without a rule.
    """

    def __init__(
        self,
        places: Callable[[Step], Sequence[Place]],
        lang: Language,
        is_typed: Callable[[Ref], bool] = lambda _: False,
    ) -> None:
        self.places, self.lang, self.is_typed = places, lang, is_typed

    def __call__(self, term: Term, case: int = 0) -> str:
        return self._written(term, case)[0]

    def _within(self, term: Term, case: int, binding: int) -> str:
        text, own = self._written(term, case)
        return text if own >= binding else f"({text})"

    def _written(self, term: Term, case: int, as_typed: bool = False) -> tuple[str, int]:
        match term:
            case Constant():
                return self._constant(term)
            case Step():
                return self._step(term, case, as_typed)
            case SideBySide():
                return self._written(term.operands[case], case, as_typed)
            case OneCase():
                return self._written(term.operands[0], term.case, as_typed)
            case Call():
                return self._call(term, case), _ATOM
        assert isinstance(term, Applied)
        return self._applied(term, case)

    def _constant(self, constant: Constant) -> tuple[str, int]:
        value = constant.value.text if isinstance(constant.value, Choice) else constant.value
        if constant is PI:
            return "PI()", _ATOM
        if isinstance(value, bool):
            return str(value).upper(), _ATOM
        if isinstance(value, int | float):
            return repr(float(value)).removesuffix(".0").upper(), _ATOM if value >= 0 else _COMPARISON
        return quoted(plain(value(self.lang)) if isinstance(value, Text) else value or ""), _ATOM

    def _step(self, step: Step, case: int, as_typed: bool) -> tuple[str, int]:
        place = self.places(step)[case if step.width > 1 else 0]
        if isinstance(place, str):
            return place, _COMPARISON
        if step.rule is YesNo and not as_typed:
            return f"KW_FLAG({place})", _ATOM
        is_number = _takes_numbers(step) and place.height * place.width == 1
        is_number = is_number or (step.rule is None and self.is_typed(place))
        return place.number if is_number and not as_typed else str(place), _ATOM

    def _call(self, call: Call, case: int) -> str:
        """A blank would pass for the default of an optional argument, so a required input is read strictly there."""

        def may_be_blank(operand: Term) -> bool:
            return isinstance(operand, Step) and "optional" in str(operand.rule)

        arguments = (
            self._written(operand, case, position < call.formula.required or may_be_blank(operand))[0]
            for position, operand in enumerate(call.operands)
        )
        return f"{call.formula.name}({','.join(arguments)})"

    def _applied(self, term: Applied, case: int) -> tuple[str, int]:
        operator, (first, *others) = term.operator, term.operands
        if operator in _BINDING:
            binding = _BINDING[operator]
            return self._within(first, case, binding) + operator + self._within(others[0], case, binding + 1), binding
        if operator == "neg":
            # A spreadsheet's minus binds tighter than its power.
            return "-" + self._within(first, case, _ATOM), _COMPARISON
        if operator == "blank":
            return f'TRIM({self._written(first, case, as_typed=True)[0]})=""', _COMPARISON
        if operator == "own":
            own, otherwise = (self._written(operand, case, as_typed=True)[0] for operand in term.operands)
            return f"KW_OWN_OR({own},{otherwise})", _ATOM
        if operator == "concatenate":
            return "&".join(self._within(operand, case, _ATOM) for operand in term.operands), _COMPARISON
        if operator == "span":
            (start,), (end,) = (self.places(cast("Step", column)) for column in (first, term.operands[-1]))
            if isinstance(start, Ref) and isinstance(end, Ref):
                return str(start.to(end)), _ATOM
            return f"{start}{end}".replace("][", ":"), _ATOM  # Placeholders of a table that is being written.
        return _function(operator, first).format(",".join(self(operand, case) for operand in term.operands)), _ATOM


def _takes_numbers(step: Step) -> bool:
    return isinstance(step.rule, str) and "text" not in step.rule


def _function(operator: str, first: Term) -> str:
    """A column of inputs is read strictly: the spreadsheet's own functions would skip a number typed as text."""
    if isinstance(first, TableColumn) and _takes_numbers(first) and operator in _ON_INPUTS:
        return _ON_INPUTS[operator]
    if operator == "sum" and isinstance(first, Applied) and first.operator != "span":
        return "SUMPRODUCT({})"
    return {"any": "(SUMPRODUCT(--({}))>0)"}.get(operator, operator.upper() + "({})")
