"""What links the sheets: every cell has a key, by which later formulas, its label and its input find it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from openpyxl.workbook.defined_name import DefinedName

from engine.text import Text, labels
from workbook_templates.kit import Block, Column, Quantity, Ref, Table, first_case, quoted
from workbook_templates.kit.book import PORTRAIT
from workbook_templates.kit.canvas import InputRule, Value, Words
from workbook_templates.marks import BAD
from workbook_templates.templates.design.work import INPUT_NAME, TARGET, Outcome, Work

L = labels("design")

_KEY = re.compile(r"@(\w+(?:\.\w+)?)(?::(\w+))?")
_ROWS_ON_ONE_PAGE = 14


def _localised(value: Value, rule: InputRule | None) -> Value:
    """A choice typed in either language, as the member that the sheet writes in its own."""
    return (rule.find(value) or value) if isinstance(value, str) and isinstance(rule, type) else value


class Form:
    """One sheet. In its formulas `@key` is a cell, `@key.all` cells side by side and `@table.first:last` columns.

    On a `private` sheet the keys get the sheet's own as a prefix, so that members can share their code and labels.
    Such a sheet falls quiet again when the inputs that have no default are cleared.
    """

    def __init__(
        self,
        work: Work,
        key: str,
        draws_on: Sequence[str] = (),
        widths: tuple[float, ...] = PORTRAIT,
        landscape: bool = False,
        private: bool = False,
    ) -> None:
        self.work, self.key, self.prefix = work, key, f"{key}_" if private else ""
        upstream = [work.sheets[other] for other in draws_on]
        self.sheet = work.book.sheet(L[f"{key}_sheet"], L[f"{key}_title"], upstream, widths, landscape, one_page=False)
        work.sheets[key] = self.sheet
        self._checks: dict[str, str] = {}

    def label(self, key: str) -> Text:
        return L.get(self.prefix + key) or L[key]

    def heading(self, key: str, new_page: bool = False) -> None:
        if new_page:
            self.sheet.page_break()
        self.sheet.heading(self.label(key))

    def note(self, key: str) -> None:
        self.sheet.note(self.label(key))

    def hint(self, key: str) -> None:
        self.sheet.hint(self.label(key))

    def refs(self, key: str) -> list[Ref]:
        return self.work.cells.get(self.prefix + key) or self.work.cells[key]

    def __getitem__(self, key: str) -> Ref:
        return self.refs(key)[0]

    def keep(self, key: str, refs: Sequence[Ref]) -> None:
        if self.prefix + key in self.work.cells:
            raise ValueError(f"two cells have the key {self.prefix}{key}")
        self.work.cells[self.prefix + key] = list(refs)
        self.work.cells[f"{self.prefix}{key}.all"] = [refs[0].to(refs[-1])]

    def expand(self, formula: str, position: int = 0) -> str:
        """A required number goes through `Ref.number`, unless it is a whole argument of the formula's own function."""

        def cell(found: re.Match[str]) -> str:
            refs = self.refs(found[1])
            ref = refs[position if len(refs) > 1 else 0]
            if found[2]:
                return str(ref.to(self[f"{found[1].split('.')[0]}.{found[2]}"]))
            before, after = formula[: found.start()], formula[found.end() :]
            argument = before.startswith("KW_") and before.count("(") - before.count(")") == 1
            argument = argument and before[-1] in "(," and after[:1] in (",", ")")
            return ref.number if ref in self.work.numbers and not argument else str(ref)

        return _KEY.sub(cell, formula)

    def _name(self, key: str, ref: Ref) -> None:
        name = INPUT_NAME + self.prefix + key
        self.work.book.workbook.defined_names[name] = DefinedName(name, attr_text=ref.qualified)

    def ask(
        self,
        key: str,
        symbol: str,
        unit: str,
        rule: InputRule,
        default: Value | list[Value] = None,
        clause: str = "",
    ) -> None:
        """An input, or several side by side if `default` is a list. The label `<key>_hint` stands beside it."""
        keys = [f"{key}_{n + 1}" for n in range(len(default))] if isinstance(default, list) else [key]
        defaults = default if isinstance(default, list) else [default]
        given = self.work.design.values
        values = [_localised(given.get(self.prefix + k, d), rule) for k, d in zip(keys, defaults, strict=True)]
        quantity = Quantity(self.label(key), symbol, unit, L.get(f"{key}_hint", ""), clause)
        refs = self.sheet.inputs(quantity, values, [rule] * len(keys))
        self.keep(key, refs)
        required = not isinstance(rule, str) or "optional" not in rule
        for own, ref, preset, value in zip(keys, refs, defaults, values, strict=True):
            self._name(own, ref)
            if self.prefix and required and preset is None and value is not None:
                self.sheet.canvas.empty_inputs.append(ref)
        if required and isinstance(rule, str) and "text" not in rule:
            self.work.numbers.update(refs)

    def ask_target(self) -> None:
        """The target index, which scales the seismic action and nothing else."""
        self.work.target = self.sheet.target_input(self.work.design.values.get(TARGET, 1.0))
        self._name(TARGET, self.work.target.cell)

    def get(
        self,
        key: str,
        symbol: str,
        unit: str,
        formula: str | list[str],
        shown: Words = "",
        clause: str = "",
        digits: int | None = 2,
    ) -> None:
        """A result, repeated across the row if it draws on cells side by side. `digits=None` is for text."""
        if isinstance(formula, str):
            formula = [formula] * max((len(self.refs(found[1])) for found in _KEY.finditer(formula)), default=1)
        text = digits is None and len(formula) == 1
        quantity = Quantity(self.label(key), symbol, unit, shown, clause, digits, text)
        self.keep(key, self.sheet.results(quantity, [self.expand(f, n) for n, f in enumerate(formula)]))

    def column(self, formula: str, *rows: tuple[str, str, str, int], clause: str = "") -> None:
        """Results that one call fills. Each row is its key, symbol, unit and digits."""
        quantities = [Quantity(self.label(key), symbol, unit, "", clause, n) for key, symbol, unit, n in rows]
        for row, ref in zip(rows, self.sheet.array(quantities, self.expand(formula)), strict=True):
            self.keep(row[0], [ref])

    def heads(self, *heads: Words) -> None:
        self.sheet.heads("", heads)

    def literal(self, key: str) -> str:
        return self.sheet.canvas.literal(self.label(key))

    def require(self, condition: str, key: str) -> None:
        """Unless `condition` holds, the sheet shows the message `key` and gives no verdict."""
        canvas = self.sheet.canvas
        text = f"{quoted(BAD + ' ')}&{self.literal(key)}"
        canvas.message(canvas.next_row(2), f'IF(IFERROR({self.expand(condition)},TRUE),"",{text})')

    def caution(self, condition: str, key: str) -> None:
        """What could reverse a pass. It withholds the pass until it is accepted, and the summary repeats it."""
        self.work.cautions.append(self.sheet.assumption(L[f"{key}_name"], self.expand(condition), self.label(key)))

    def remark(self, condition: str, key: str) -> None:
        """A printed warning that is on the safe side. The summary repeats it."""
        self.work.cautions.append(self.sheet.warning(self.expand(condition), self.label(key)))

    def _expanded(self, part: Column | Block) -> Column | Block:
        return replace(part, formula=self.expand(part.formula))

    def _keep_table(self, key: str, table: Table) -> Table:
        for column, ref in table.columns.items():
            self.work.cells[f"{self.prefix}{key}.{column}"] = [ref]
        return table

    def results(
        self, key: str, parts: Sequence[Column | Block], rows: int, side: bool = False, blank: str = ""
    ) -> Table:
        """A table without inputs. One with a `name` column is long, and repeats its head on each page."""
        long = isinstance(parts[0], Block) and parts[0].columns[0].key == "name"
        blank = blank or ('[name]=""' if long else "")
        self.sheet.one_page |= long and rows <= _ROWS_ON_ONE_PAGE
        expanded = [self._expanded(part) for part in parts]
        return self._keep_table(key, self.sheet.table(expanded, spare=rows, side=side, blank=blank, repeat_head=long))

    def entries(
        self,
        key: str,
        parts: Sequence[Column | Block],
        least: int,
        optional: bool = False,
        long: bool = False,
    ) -> Table:
        """A table of inputs with `least` rows, or a few spare ones if it is filled, and `@key` for them all."""
        inputs = {part.key: part.rule for part in parts if isinstance(part, Column) and part.rule is not None}
        given = self.work.design.tables.get(self.prefix + key, ())
        rows = [{k: _localised(value, inputs.get(k)) for k, value in row.items()} for row in given]
        room = self.work.design.room.get(self.prefix + key, 0 if long and rows else least)
        height = max(room, len(rows) + (5 if long else 2))
        expanded = [self._expanded(part) for part in parts]
        table = self.sheet.table(expanded, rows, height - len(rows), optional=optional, message='""', repeat_head=long)
        canvas, keys = self.sheet.canvas, list(inputs)
        cells = table.span(keys[0], keys[-1])
        heads = [part.head for part in parts if isinstance(part, Column) and part.key in inputs]
        # As an array formula, the check also keeps rows from being inserted where the results could not follow.
        canvas.message(cells.row, canvas.input_check(cells, list(inputs.values()), heads), cells.height)
        self.keep(key, [cells])
        if self.prefix and rows and not optional:
            canvas.empty_inputs.append(cells)
        self._name(key, cells)
        self.work.entries[self.prefix + key] = keys
        self.sheet.canvas.next_row(2)
        return self._keep_table(key, table)

    def used(self, key: str, formula: str, shown: str, clause: str = "", detailing: bool = False) -> None:
        """One of a member's checks, as its effect over its limit. A `detailing` rule governs only if it is broken."""
        most = f"MAX(@{key}.all)"
        self._checks[key] = f"IF(ROUND({most},9)>100,{most},0)" if detailing else most
        self.get(key, f"u_{{{len(self._checks)}}}", "%", f"100*{formula}", f"100·{shown}", clause, 0)

    def conclude(self) -> None:
        """The member's highest utilisation, and its verdict."""
        self.heading("verdict")
        shown = L["highest_shown"] if any(check.startswith("IF") for check in self._checks.values()) else ""
        self.get("highest", "u", "%", f"MAX({','.join(self._checks.values())})", shown, digits=0)
        cases = ((f"{most}=@highest", self.literal(key)) for key, most in self._checks.items())
        self.get("governing", "", "", first_case(cases), digits=None)
        self._decide(f"{self.key}_title", "governing", "highest", "u", "")

    def conclude_table(self, key: str, table: str, column: str, symbol: str, clause: str) -> None:
        """The highest utilisation in a table's column, whose it is, and the verdict."""
        values, names = self.expand(f"@{table}.{column}"), self.expand(f"@{table}.name")
        highest = self.sheet.result(Quantity(L["highest"], symbol, "%", digits=0), f"MAX({values})")
        found = f'IF(COUNT({values})=0,"",INDEX({names},MATCH({highest},{values},0)))'
        self.keep(key, [highest])
        self.keep(f"{key}_place", [self.sheet.result(Quantity(L["reached_in"], text=True), found)])
        self._decide(key, f"{key}_place", key, symbol, clause)

    def _decide(self, label: str, place: str, value: str, symbol: str, clause: str) -> None:
        quantity = Quantity(L[label], shown=f"{symbol} ≤ 100", clause=clause)
        verdict = self.sheet.verdict(quantity, f"ROUND({self[value]},9)<=100")
        self.work.outcomes.append(Outcome(L[label], self.sheet, self[place], self[value], verdict))


def results(*columns: tuple[str, Words, str, int | None]) -> list[Column]:
    """The columns of a block. Each is its key, head, unit and digits, which are `None` for text."""
    return [Column(key, head, unit, digits=digits, text=digits is None) for key, head, unit, digits in columns]
