"""Approximate circuits: approx and error."""

from pathlib import Path

BOUNDS = [("er", 0.01, "c880 c1908 c2670 c3540 c5315 c7552 alu4 cla32 mtp8"),
          ("nmed", 0.002, "rca32 cla32 ksa32 mtp8 wal8")]
EXACT_MULTIPLIER = "evoapprox/mul8u_1JFF.v"


def area(tools, library, circuit):
    return tools.abc(f"read_library {library}; read {circuit}; strash; dch; amap -m; print_stats").number("area")


def approx(tools):
    """approx for three times --time: area on mcnc.genlib over the exact circuit's, both mapped by ABC."""
    library = tools.fetch("libraries/mcnc.genlib")
    for metric, bound, names in BOUNDS:
        for name, source in tools.circuits("approx", names):
            tools.gatesmith("approx", source, "-o", "ours.aig", f"--{metric}", bound, "--lib", library,
                            "--time", 3 * tools.time)
            error = tools.gatesmith("error", source, "ours.aig", "--seed", 2).reports()[0][metric]
            yield name, {"bound": f"{metric} {bound}", "error": error,
                         "area": (area(tools, library, "ours.aig"), area(tools, library, source))}


def multipliers(tools):
    """approx of EvoApproxLib's exact 8-bit multiplier, over its approximate ones at their mean error."""
    library = tools.fetch("libraries/mcnc.genlib")
    exact = tools.fetch(EXACT_MULTIPLIER)
    rivals = []
    for name, source in tools.circuits("evoapprox", extension=".v"):
        if name.startswith("mul8u") and source != Path(EXACT_MULTIPLIER).name:
            rivals.append((tools.gatesmith("error", exact, source).reports()[0]["med"], name, source))
    for med, name, source in sorted(rivals):
        tools.gatesmith("convert", source, "-o", "theirs.aig")
        report = tools.gatesmith("approx", exact, "-o", "ours.aig", "--med", med, "--lib", library,
                                 "--time", tools.time).reports()[0]
        yield name, {"med": (report["bounds"]["med"]["value"], med),
                     "area": (area(tools, library, "ours.aig"), area(tools, library, "theirs.aig"))}


TASKS = [approx, multipliers]
