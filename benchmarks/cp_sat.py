"""The peer, in a process of its own because OR-Tools carries a second copy of HiGHS.

Usage: python cp_sat.py COSTS.npy WORKERS SECONDS. Prints the seconds taken, the status and the tour as JSON.
"""

import json
import sys
import time

import numpy as np
from ortools.sat.python import cp_model


def main(path: str, workers: str, seconds: str) -> None:
    costs = np.load(path)
    started = time.perf_counter()
    model, roads = cp_model.CpModel(), np.isfinite(costs)
    arcs = [(tail, head, model.new_bool_var("")) for tail, head in np.argwhere(roads).tolist()]
    model.add_circuit(arcs)
    model.minimize(
        cp_model.LinearExpr.weighted_sum([arc[2] for arc in arcs], costs[roads].astype(int).tolist())
    )
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = int(workers)
    solver.parameters.max_time_in_seconds = float(seconds)
    status = solver.solve(model)
    taken, tour = time.perf_counter() - started, []
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        following, tour = {tail: head for tail, head, used in arcs if solver.value(used)}, [0]
        while len(tour) < len(costs):
            tour.append(following[tour[-1]])
    print(json.dumps({"seconds": taken, "proved": status == cp_model.OPTIMAL, "tour": tour}))


if __name__ == "__main__":
    main(*sys.argv[1:])
