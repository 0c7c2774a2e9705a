"""CP-SAT reports whole bounds as floats, which it scales and shifts."""

import random

import pytest

cp_model = pytest.importorskip("ortools.sat.python.cp_model")


@pytest.mark.parametrize("seed", [18, 131])
def test_a_large_fixed_cost_does_not_lift_the_bound_past_the_optimum(seed):
    from malviz.runs.sat import minimize

    chance, model = random.Random(seed), cp_model.CpModel()
    divisor, fixed_cost = chance.choice([7, 49, 333_333_312, 123_456_789]), chance.randint(10**10, 10**11)
    chosen = [model.new_bool_var("") for _ in range(8)]
    for i in range(8):
        model.add_bool_or([chosen[i], chosen[(i + 1) % 8], chosen[(i + 3) % 8]])
    cost = fixed_cost + sum(divisor * chance.randint(1, 3) * choice for choice in chosen)
    model.minimize(cost)
    costs, bounds = [], []
    minimize(model, 10**12, lambda: False, lambda values: costs.append(values.value(cost)), bounds.append)
    assert max(bounds) == min(costs)
