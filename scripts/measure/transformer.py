"""The model and its search alone, on small circuits."""

import json
from statistics import fmean

from .tools import RESYN2, ROOT


def window_sets(tools):
    """Yields each set's name, which is also its folder of circuits, and their mean gates after resyn2."""
    for name in tools.chosen(sorted(path.stem for path in tools.path("windows").glob("*.jsonl"))):
        lines = tools.path(f"windows/{name}.jsonl").read_text().splitlines()
        (tools.scratch / "text" / name).mkdir(parents=True)
        for number, line in enumerate(lines):
            (tools.scratch / "text" / name / f"{number}.aag").write_text(json.loads(line)["aag"])
        tools.gatesmith("convert", f"text/{name}", "-o", name, "--format", "aig")
        script = "".join(f"read {name}/{number}.aig; {RESYN2}; print_stats\n" for number in range(len(lines)))
        (tools.scratch / "all.abc").write_text(script)
        yield name, fmean(tools.abc("source all.abc").numbers("and"))


def windows(tools):
    """Mean gates after generate on each set of small circuits, over resyn2's."""
    settings = ["--playouts 0", "--playouts 10", "--playouts 100", "--playouts 100 --policy uniform",
                "--playouts 100 --er 0.1"]
    for name, resyn2 in window_sets(tools):
        for flags in settings:
            run = tools.gatesmith("generate", name, "-o", "results", *flags.split())
            gates = fmean(report["gates"] for report in run.reports())
            yield f"{name} `{flags}`", {"gates": gates, "over resyn2": gates / resyn2, "seconds": run.seconds}


def decoding(tools):
    """One decoding step on each back end, by scripts/time-decoding."""
    tools.run(ROOT / "scripts/time-decoding", "-rf", "json", "-rff", tools.scratch / "jmh.json")
    for result in json.loads((tools.scratch / "jmh.json").read_text()):
        score = result["primaryMetric"]
        name = " ".join([result["benchmark"].rsplit(".", 1)[1], *result.get("params", {}).values()])
        yield name, {"time": score["score"], "error": score["scoreError"], "unit": score["scoreUnit"]}


def solvers(tools):
    """The model beside the walk on windows of optimized circuits, by scripts/compare-solvers."""
    circuits = [*tools.circuits("iscas85", "c880 c2670 c3540 c5315 c7552"), *tools.circuits("epfl", "bar i2c max sin voter")]
    if not circuits:
        return
    size, headings, *rows = tools.run(ROOT / "scripts/compare-solvers", *(file for _, file in circuits)).text.splitlines()
    print(size, end="\n\n")
    for row in rows:
        name, *figures = row.split("\t")
        yield name, dict(zip(headings.split("\t")[1:], figures))


TASKS = [windows, solvers, decoding]
