from fractions import Fraction
from math import isqrt

import numpy as np
import pytest
from hypothesis import given, settings

from tests import oracle
from tests.support import textbook
from xl_tsp.method import steps
from xl_tsp.method.estimates import Increments
from xl_tsp.method.matrix import Matrix
from xl_tsp.method.reduction import reduce
from xl_tsp.method.steps import run_method


def assert_follows_oracle(costs, exact_costs=None):
    run, expected = run_method(np.array(costs, dtype=float)), oracle.work(exact_costs or costs)
    assert [(step.origin, step.destination) for step in run.steps] == expected.arcs
    assert (run.tour and list(run.tour), run.dead_end) == (expected.tour, expected.dead_end)
    return run, expected


@settings(max_examples=400)
@given(oracle.matrices())
def test_choices_scores_and_bounds_are_those_of_exact_fractions(costs):
    run, expected = assert_follows_oracle(costs)
    assert [step.bound for step in run.steps] == [float(bound) for bound in expected.bounds]
    assert [step.score for step in run.steps] == [float(dd1 / Fraction(5, 1000) ** 2) for dd1 in expected.dd1]


@settings(max_examples=200)
@given(oracle.matrices(largest=9))
def test_the_linear_time_step_agrees_with_exact_fractions(costs):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(steps, "WHOLE_MATRIX_ORDER", 2)
        run, expected = assert_follows_oracle(costs)
    assert [step.bound for step in run.steps] == [float(bound) for bound in expected.bounds]


@pytest.mark.parametrize("whole_matrix_order", [4, 100])
@given(costs=oracle.matrices(palettes=("ties", "spread")))
def test_calculated_costs_keep_their_ties(whole_matrix_order, costs):
    seconds_as_days = [[cost / 86400 for cost in row] for row in costs]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(steps, "WHOLE_MATRIX_ORDER", whole_matrix_order)
        assert_follows_oracle(seconds_as_days, exact_costs=costs)


@given(oracle.matrices(palettes=("ties", "decimals", "negative", "spread")))
def test_every_derived_matrix_equals_its_definition(costs):
    ours = Increments.of(reduce(Matrix.of(np.array(costs, dtype=float))).m0, 0.03)
    for name, cells in oracle.derived(oracle.reduced(oracle.exact(costs))[0], Fraction(3, 100)).items():
        expected = np.full((len(costs), len(costs)), np.nan)
        for cell, value in cells.items():
            expected[cell] = value
        np.testing.assert_allclose(getattr(ours, name), expected, atol=1e-9, err_msg=name)


@pytest.mark.parametrize("scale", [1, 0.01, 1e13, 1 / 3])
def test_large_matrices_give_the_same_steps_by_either_path(scale):
    whole = np.random.default_rng(1).integers(1, 100, (130, 130)).astype(float)
    expected = [(it.step.row, it.step.column) for it in steps.iterations(Matrix.of(whole)) if it.step]
    assert [(step.row, step.column) for step in run_method(whole * scale).steps] == expected


@pytest.mark.parametrize(
    ("name", "bound"),
    [
        ("little1963_6", 48),
        ("reingold1977_7", 96),
        ("semestr_komm_5", 140),
        ("semestr_little_6", 66),
        ("ru_course_5", 35),
        ("lab_5", 58),
    ],
)
def test_textbook_root_bounds(name, bound):
    assert run_method(textbook(name)).lower_bound == bound


def test_one_city_is_its_own_tour():
    run = run_method(np.array([[np.inf]]))
    assert (run.tour, run.lower_bound, run.steps) == ((0,), 0, ())


def test_a_run_can_be_stopped():
    run = run_method(textbook("reingold1977_7"), go_on=lambda done: done < 2)
    assert (len(run.steps), run.tour, run.dead_end, run.lower_bound) == (2, None, None, 96)


@pytest.mark.parametrize("seed", range(12))
def test_ties_among_calculated_distances(seed):
    """On a small grid many distances are equal. The oracle gets their square roots to 60 digits."""
    xy = np.random.default_rng(seed).integers(0, 5, (16, 2))
    squares = ((xy[:, None] - xy) ** 2).sum(axis=2).tolist()
    roots = [[exact_root(square) for square in row] for row in squares]
    assert_follows_oracle(np.sqrt(squares), exact_costs=roots)


def exact_root(square):
    """√8 is given as exactly 2·√2, so that what is equal in geometry stays equal."""
    whole = max(k for k in range(1, 6) if square % k**2 == 0)
    return whole * Fraction(isqrt(square // whole**2 * 10**120), 10**60)
