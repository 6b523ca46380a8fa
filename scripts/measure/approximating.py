"""Approximate circuits: approx, error and library."""

from functools import cache
from pathlib import Path
from statistics import geometric_mean

from .tools import ROOT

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


def components(tools):
    """library for 12 times --time a kind, beside the public circuits' fronts of area and wce or med."""
    library = tools.fetch("libraries/mcnc.genlib")
    mapped = cache(lambda file: area(tools, library, file))
    for kind in tools.chosen(["add8u", "mul8u", "mul8s"]):
        folders = sorted(tools.path("components").glob(f"*/{kind}"))
        public = tools.gatesmith("library", "--import", *folders, "-o", "theirs").reports()[0]
        tools.gatesmith("convert", *folders, "-o", "public/", "--format", "aig")
        theirs = [(each, mapped(f"public/{Path(each['source']).stem}.aig"))
                  for each in public["components"] + public["dropped"]]
        ours = tools.gatesmith("library", kind, "-o", "ours", "--lib", library,
                               "--time", 12 * tools.time).reports()[0]["components"]
        for metric in ("wce", "med"):
            pairs = []
            for error, size in front((each[metric], size) for each, size in theirs):
                within = sorted((each for each in ours if each[metric] <= error), key=lambda each: each["area"])
                pairs.append((min(mapped(each["file"]) for each in within[:3]), size))
            yield f"{kind} {metric}", {
                "circuits": len(ours), "public points": len(pairs),
                "unmatched": sum(mine > size for mine, size in pairs),
                "area ratio": geometric_mean(mine / size for mine, size in pairs if min(mine, size) > 0)}


def strategies(tools):
    """The strategies for accelerators at equal --time, on the examples: gates with whole components."""
    examples = ROOT / "examples/accelerators"
    blur = [examples / "blur.v", "--images", examples / "hills.pgm"]
    cases = {"blur-psnr": [*blur, "--psnr", 35], "blur-ssim": [*blur, "--ssim", 0.95],
             "neuron": [examples / "neuron.v", "--data", examples / "neuron.csv", "--med", 2]}
    for name in tools.chosen(cases):
        reports = {strategy: tools.gatesmith("approx", *cases[name], "-o", "ours.aig", "--strategy", strategy,
                                             "--no-polish", "--engines", "constants", "--allow-deeper",
                                             "--time", tools.time).reports()[0]
                   for strategy in ("jump", "learn", "evolve", "anneal")}
        fidelity = reports["learn"]["fidelity"] or {}
        yield name, {"exact": reports["jump"]["gates_before"],
                     **{strategy: f"{report['gates']} ({report['evaluations']:,})" for strategy, report in reports.items()},
                     "fidelity": ", ".join(f"{share:.0%}" for share in fidelity.values())}


def front(points):
    """Yields the pairs of error and area that no other pair beats."""
    least = float("inf")
    for error, size in sorted(points):
        if size < least:
            least = size
            yield error, size


TASKS = [approx, multipliers, components, strategies]
