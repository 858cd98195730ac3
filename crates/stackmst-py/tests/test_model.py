"""Other solvers solve the exported mixed-integer programs, and must reach our optimum."""

import random
import re
import shutil
import subprocess

import highspy
import pyscipopt
import pytest

import stackmst

pytestmark = pytest.mark.filterwarnings("ignore::stackmst.InputWarning")


TOO_HARD = {"cover-cube", "cover-random"}
"""HiGHS gets a second for these, and its two bounds must enclose our optimum."""


def check_with_highs(instance, path, optimum, too_hard=False):
    instance.write(path)
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0)
    highs.setOptionValue("time_limit", 1.0 if too_hard else highspy.kHighsInf)
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    if too_hard and highs.getModelStatus() == highspy.HighsModelStatus.kTimeLimit:
        info = highs.getInfo()
        assert optimum <= info.mip_dual_bound + 1e-6
        assert not info.primal_solution_status or info.objective_function_value <= optimum + 1e-6
    else:
        assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        assert highs.getObjectiveValue() == pytest.approx(optimum)


@pytest.mark.parametrize("extension", ["lp", "mps"])
def test_each_fixture(tmp_path, known, extension):
    path, max_price, optimum = known
    instance = stackmst.read(path, max_price=max_price)
    check_with_highs(
        instance, tmp_path / f"model.{extension}", float(optimum), path.stem in TOO_HARD
    )


@pytest.mark.parametrize("extension", ["lp", "mps"])
@pytest.mark.parametrize("seed", range(5))
def test_with_own_costs_and_an_undercut(tmp_path, seed, extension):
    draw, plain = random.Random(seed), stackmst.generators.random(8, 16, seed=seed)
    own_costs = {edge: draw.randrange(7) for edge in plain.blue_edges}
    instance = plain.replace(own_costs=own_costs, undercut=seed / 4)
    check_with_highs(
        instance, tmp_path / f"model.{extension}", float(stackmst.solve(instance).profit)
    )


@pytest.mark.parametrize("extension", ["lp", "mps"])
@pytest.mark.parametrize("size", [10**3, 10**6, 10**9, 10**12])
def test_scip_ends_on_large_costs(tmp_path, size, extension):
    draw, path = random.Random(size), tmp_path / f"model.{extension}"
    instance = stackmst.generators.random(6, 10, costs=[draw.randrange(size) for _ in range(9)])
    instance.write(path)
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(path))
    scip.optimize()
    result, values = stackmst.solve(instance), {it.name: scip.getVal(it) for it in scip.getVars()}
    prices = sum(value for name, value in values.items() if name.startswith("price_"))
    assert [scip.getObjVal(), prices] == pytest.approx([float(result.revenue)] * 2)
    check_with_highs(instance, path, float(result.revenue))


def printed(program, *args):
    if shutil.which(program) is None:
        pytest.skip(f"{program} is not installed")
    return subprocess.run([program, *args], capture_output=True, check=False, text=True).stdout


def test_cbc_and_glpk_reach_the_optimum_or_claim_none(tmp_path, triangle):
    instance, lp, mps = (
        stackmst.Instance.from_networkx(triangle),
        tmp_path / "m.lp",
        tmp_path / "m.mps",
    )
    instance.write(lp)
    with pytest.warns(stackmst.InputWarning, match="CBC and GLPK"):
        instance.write(mps)
    for args in ([lp], [mps, "-max"]):
        assert re.search(r"Objective value: +13\.0", printed("cbc", *args, "-solve"))
    as_minimum = printed("cbc", mps, "-solve")
    assert (
        re.search("Problem is (infeasible|unbounded)", as_minimum) and "Optimal" not in as_minimum
    )
    # glpsol deletes its output path before it writes, so that must be a file of our own.
    printed("glpsol", "--lp", lp, "--output", tmp_path / "glpk.txt")
    assert "= 13 (MAXimum)" in (tmp_path / "glpk.txt").read_text()


@pytest.mark.parametrize("extension", ["lp", "mps"])
@pytest.mark.parametrize("seed", range(6))
def test_with_price_rules_and_a_budget(tmp_path, seed, extension):
    draw, plain = random.Random(seed), stackmst.generators.random(7, 15, costs=20, seed=seed)
    agreed, standing, *free = plain.blue_edges
    instance = plain.replace(
        own_costs={edge: draw.randrange(4) for edge in free},
        caps={edge: draw.randrange(8, 20) for edge in [standing, *free[::2]]},
        floors={edge: draw.randrange(8) for edge in free[::3]},
        contracts={agreed: draw.randrange(20)},
        must_offer={standing: True},
        build_costs={edge: draw.randrange(10) for edge in free},
        budget=draw.randrange(20),
        undercut=[None, "10%", 1][seed % 3],
        price_step=[None, 2][seed % 2],
    )
    check_with_highs(
        instance, tmp_path / f"model.{extension}", float(stackmst.solve(instance).profit)
    )
