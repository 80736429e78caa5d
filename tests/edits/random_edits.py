"""Seeded ordinary edits, and the judgement of each: the result of the same input entered cleanly, or no pass.

python -m tests.edits.random_edits [EDITS_PER_TEMPLATE] [SEED] [TEMPLATE ...]
"""

import random
import re
import sys
import tempfile
from collections import Counter

from tests.calc import Calc, differences
from tests.edits import reader
from tests.edits.books import BOOKS, passing
from tests.edits.session import Trial, play
from xladdin.calculator.addresses import address
from xladdin.hosts.headless import compute, set_inputs

CLEAN, WITHHELD, BY_AUDIT = "as if entered cleanly", "withheld on the sheet", "withheld by the audit"


def _block(top, left, bottom, right):
    return f"{address(top, left)}:{address(bottom, right)}"


class Editor:
    """Each method that starts with `edit_` returns the steps of one kind of edit on one sheet."""

    def __init__(self, chance, form, sheet, other):
        self.chance, self.form, self.sheet, self.name, self.other = chance, form, sheet, form.name, other
        self.table = chance.choice(form.tables) if form.tables else None
        singles = [(row, column) for _, row, columns in form.singles for column in columns]
        rows = [row for row in self.table.rows if self._values(row)] if self.table else []
        self.used = rows or (self.table.rows[:1] if self.table else [])
        in_table = (
            [(row, c) for row in [*self.used, self.used[-1] + 1] for c in self.table.columns] if self.table else []
        )
        self.cells = chance.choice([cells for cells in (singles, in_table) if cells] or [form.formulas])

    def _values(self, row):
        return {c: value for c in self.table.columns if (value := self.sheet.stored.get((row, c))) not in (None, "")}

    def cell(self):
        filled = [at for at in self.cells if at in self.sheet.stored]
        return self.chance.choice(filled if filled and self.chance.random() < 0.7 else self.cells)

    def near(self, at):
        down, across = self.chance.choice([(1, 0), (1, 0), (-1, 0), (2, 0), (0, 1), (0, -1), (1, 1)])
        return self.chance.choice([(at[0] + down, max(at[1] + across, 1)), self.chance.choice(self.cells)])

    def area(self):
        row, column = self.cell()
        rows, columns = self.chance.choice([(0, 0), (0, 0), (0, 0), (1, 0), (3, 0), (0, 1), (0, 3), (1, 2)])
        return row, column, row + rows, column + columns

    def row(self):
        if self.table and self.chance.random() < 0.7:
            first, last = self.table.rows[0], self.table.rows[-1]
            return self.chance.choice([first, first + 1, self.used[-1], self.used[-1] + 1, last, last + 1])
        return self.cell()[0]

    def _typed_row(self, row):
        values = self._values(self.chance.choice(self.used)) if self.table else {1: "A second tie", 3: 20}
        return [("type", self.name, address(row, column), value) for column, value in values.items()]

    def edit_type_in_an_input(self):
        at = self.cell()
        old = self.sheet.stored.get(at)
        new = round(old * self.chance.choice([0.9, 1.1]), 3) if isinstance(old, float) else 0.5
        return [
            (
                "type",
                self.name,
                address(*at),
                self.chance.choice([new, new, f"={new}", str(new).replace(".", ","), None]),
            )
        ]

    def edit_type_beside(self):
        row, column = self.row(), self.chance.randint(1, self.form.width)
        return [("type", self.name, address(row, column), self.chance.choice([25, "2,5", "seen on site"]))]

    def edit_type_over_a_formula(self):
        at = self.chance.choice(self.form.formulas or self.cells)
        return [("type", self.name, address(*at), self.chance.choice([1, 0, None, "=1", "✓ passes"]))]

    def edit_insert_a_row(self):
        row = self.row()
        typed = self.chance.choice(
            [self._typed_row(row)] * 3 + [[], [("type", self.name, f"A{row}", "See the survey")]]
        )
        return [("insert", self.name, f"A{row}", "ROWS"), *typed]

    def edit_insert_a_copy_of_a_row(self):
        row = self.row()
        source = self.chance.choice([row - 1, row + 1])
        copy = ("copy", self.name, f"A{source}:AMJ{source}", f"A{row}")
        return [("insert", self.name, f"A{row}", "ROWS"), copy, *self._typed_row(row)[: 99 * bool(self.table)]]

    def edit_delete_a_row(self):
        return [("delete", self.name, f"A{self.row()}", "ROWS")]

    def edit_insert_or_delete_a_column(self):
        return [(self.chance.choice(["insert", "delete"]), self.name, address(*self.cell()), "COLUMNS")]

    def edit_shift_cells(self):
        verb, way = self.chance.choice([("insert", "DOWN"), ("insert", "RIGHT"), ("delete", "UP"), ("delete", "LEFT")])
        return [(verb, self.name, _block(*self.area()), way)]

    def edit_cut_and_paste(self):
        area = self.area()
        return [("cut", self.name, _block(*area), address(*self.near(area[:2])))]

    def edit_cut_a_row_of_inputs(self):
        row = self.row()
        first, last = (self.table.columns[0], self.table.columns[-1]) if self.table else (1, 3)
        return [
            ("cut", self.name, _block(row, first, row, last), address(row + self.chance.choice([1, 1, 2, -1]), first))
        ]

    def edit_cut_to_another_sheet(self):
        at = address(*self.cell())
        return [("cut", self.name, at, at, self.other)]

    def edit_copy_and_paste(self):
        area = self.area()
        return [("copy", self.name, _block(*area), address(*self.near(area[:2])))]

    def edit_paste_past_the_end(self):
        if not self.table:
            return self.edit_copy_and_paste()
        columns, rows = self.table.columns, self.used
        source = _block(rows[0], columns[0], rows[-1], columns[-1])
        return [("copy", self.name, source, address(self.table.rows[-1] - len(rows) // 2 + 1, columns[0]))]

    def edit_sort(self):
        rows = sorted({row for row, _ in self.cells})[:12]
        left, right = self.chance.choice([(1, 3), (1, self.form.width), (2, 4), (1, self.form.width + 2)])
        top = rows[0] - self.chance.choice([0, 0, 0, 1])
        return [
            (
                "sort",
                self.name,
                _block(top, left, rows[-1], right),
                self.chance.randint(0, 2),
                self.chance.random() < 0.5,
            )
        ]

    def edit_rename_the_sheet(self):
        return [("rename", self.name, "Street's side")]

    def edit_copy_the_sheet(self):
        return [("copy sheet", self.name, "Copy")]

    def edit_delete_the_sheet(self):
        return [("delete sheet", self.name)] if self.other != self.name else []


KINDS = [name for name in vars(Editor) if name.startswith("edit_")]


class Bench:
    """One template's workbook, its edits and their judgement."""

    def __init__(self, name):
        self.book = passing(name)
        self.forms, self.sheets = reader.forms(self.book.content), reader.sheets(self.book.content)
        self.first = next(iter(self.forms))
        self.has_summary = any("SHEETS(" in formula.text for formula in self.sheets[self.first].formulas.values())

    def readers(self, name):
        """The sheets whose verdicts rest on this one: by any reference, but for the title block and the target."""
        found, prefix = {name}, "'{}'!"
        for _ in self.sheets if name != self.first else ():
            for other, sheet in self.sheets.items():
                texts = (f.text for (row, _), f in sheet.formulas.items() if row > 5)
                if any(prefix.format(source) in text for text in texts for source in found - {self.first}):
                    found.add(other)
        listed = name in self.sheets[self.first].stored.values()
        return found | ({self.first} if listed else set())

    def trials(self, count, seed):
        chance, editable = random.Random(seed), [form for form in self.forms.values() if form.singles or form.tables]
        kinds = chance.sample(KINDS, len(KINDS))
        for number in range(count):
            form = chance.choice(editable)
            other = chance.choice([name for name in self.forms if name != form.name] or [form.name])
            steps = getattr(Editor(chance, form, self.sheets[form.name], other), kinds[number % len(kinds)])()
            renamed = {step[2] for step in steps if step[0] == "rename"}
            yield Trial(steps, tuple(sorted(self.readers(form.name) | renamed)), save=not self.book.result.verdicts)

    def judge(self, trial, shown):
        """Returns how the edit ended, or raises if a pass stands that should not."""
        if shown.saved is None:
            return WITHHELD
        verbs = {step[0] for step in trial.steps}
        if "copy sheet" in verbs:
            assert not (self.has_summary and shown.passing[self.first]), "a copy is not accounted for"
            return WITHHELD if self.has_summary else CLEAN
        flagged = any(re.match("[⚠✗#]", shown.status.get(name, "")) for name in trial.watch)
        if flagged and not any(shown.passing.get(name) for name in trial.watch):
            return WITHHELD
        result = compute(shown.saved, "saved.xlsx")
        try:
            self._compare(trial, shown)
        except (AssertionError, reader.UnreadableError):
            # Only a formula that takes another's place gets past the guards.
            if (
                result.findings
                and {finding.kind for finding in result.findings} <= {"changed", "elsewhere"}
                and verbs <= {"type", "copy", "insert"}
            ):
                return BY_AUDIT
            raise
        assert not result.stale, f"stale in Calc: {result.stale[:3]}"
        return BY_AUDIT if result.findings else CLEAN

    def _compare(self, trial, shown):
        after = reader.sheets(shown.saved)
        after |= {step[1]: after[step[2]] for step in trial.steps if step[0] == "rename"}
        kept = {name: form for name, form in self.forms.items() if name in after}
        typed = {name: reader.inputs(form, self.sheets[name], after[name]) for name, form in kept.items()}
        clean = self.book.content
        if any(typed.values()):
            clean = compute(set_inputs(clean, "clean.xlsx", typed), "clean.xlsx").updated()
        clean = reader.sheets(clean)
        watched = [
            name for name in kept if name in trial.watch and (shown.passing.get(name, 1) or not shown.status[name])
        ]
        ours, theirs = (
            {name: reader.results(kept[name], self.sheets[name], book[name]) for name in watched}
            for book in (clean, after)
        )
        ours = {
            name: {cell: v for cell, v in cells.items() if cell in theirs[name] and v is not None}
            for name, cells in ours.items()
        }
        assert differences(ours, theirs) == {}, f"typed {typed}: {differences(ours, theirs)}"


def run(calc, name, count, seed):
    """How the edits ended, and a line for each that ended wrongly."""
    bench, ends, wrong = Bench(name), Counter(), []
    trials = list(bench.trials(count, seed))
    for trial, shown in zip(trials, play(calc, bench.book.content, trials), strict=True):
        try:
            ends[bench.judge(trial, shown)] += 1
        except (AssertionError, reader.UnreadableError) as error:
            wrong.append(f"{name} {trial.steps}: {str(error)[:600]}")
    return ends, wrong


if __name__ == "__main__":
    count, seed = (int(word) for word in [*sys.argv[1:3], "51", "1"][:2]) if sys.argv[2:] else (51, 1)
    with tempfile.TemporaryDirectory() as folder:
        calc, all_ends = Calc(folder).with_add_in(), Counter()
        for template in sys.argv[3:] or BOOKS:
            ends, wrong = run(calc, template, count, seed)
            all_ends += ends + Counter({"WRONG": len(wrong)})
            print(template, dict(ends), *wrong, sep="\n  ", flush=True)
    print(dict(all_ends))
    sys.exit(bool(all_ends["WRONG"]))
