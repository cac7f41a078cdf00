"""The workbook of `xl-tsp build`, sheet by sheet."""

from collections.abc import Callable
from pathlib import Path

from xl_tsp.search.tree import Tree
from xl_tsp.version import FORMAT_NAME, FORMAT_VERSION
from xl_tsp.workbook import tolerance
from xl_tsp.workbook.branchings_sheet import branchings_sheet
from xl_tsp.workbook.input_sheet import add_input_sheet
from xl_tsp.workbook.options import cell_count
from xl_tsp.workbook.saving import new_book
from xl_tsp.workbook.steps.chain import add_chain
from xl_tsp.workbook.study import Study
from xl_tsp.workbook.summary.summary_sheet import add_summary_sheet
from xl_tsp.workbook.tree_sheet import tree_sheet
from xl_tsp.workbook.working_sheet import add_slots, begin_working_sheet


def write_study(study: Study, tree: Tree | None, path: Path, progress: Callable[[float], None]) -> None:
    options, texts = study.options, study.texts
    total = cell_count(study.problem.size, options.detail, options.formulas)
    with new_book(path, not options.has_formulas, lambda written: progress(written / total)) as book:
        book.define(FORMAT_NAME, str(FORMAT_VERSION), hidden=True)
        note = texts("input.live" if options.has_steps and options.has_formulas else "input.fixed")
        inputs = add_input_sheet(book, study.problem, options.alpha, texts, note)
        working = begin_working_sheet(study)

        chain = too_many_digits = None
        if study.has_step_sheets:
            chain = add_chain(book, study, inputs, add_slots(working, study, inputs))
            if options.formulas == "plain":
                cells = tolerance.add_tolerance(working, texts, chain.first_matrix, study.precision)
                book.define(tolerance.NAME, cells.tolerance.remote)
                book.define(tolerance.NOISE_NAME, cells.noise.remote)
                too_many_digits = cells.too_many_digits
        if tree is not None:
            book.add(tree_sheet(study, tree))
            book.add(branchings_sheet(study, tree))
        add_summary_sheet(book, study, inputs, working, chain, too_many_digits)
        book.add(working.sheet)
