"""Whole circuits: optimize, cec, convert and the start-up."""

import os
from statistics import fmean, median

from .tools import RESYN2

MOST_INPUTS_TO_REWIRE = 16


def twenty(tools):
    yield from tools.circuits("iscas85", "c432 c499 c880 c1908 c2670 c3540 c5315 c6288 c7552")
    yield from tools.circuits("epfl", "bar cavlc ctrl i2c int2float max mem_ctrl priority router sin voter")


def optimized(tools, source, *flags):
    """Returns the result's statistics, and the seconds taken."""
    seconds = tools.gatesmith("optimize", source, "-o", "ours.aig", *flags).seconds
    return tools.stats("ours.aig"), seconds


def best_of_abc(tools, source):
    """The better of two runs. An ABC without `rewire`, such as Debian's, takes a second seed."""
    seconds = max(1, round(tools.time))
    second = f"&get; &deepsyn -T {seconds} -S 1; &put"
    if tools.stats(source).number("i/o") <= MOST_INPUTS_TO_REWIRE and "usage" in tools.abc("rewire -h").text:
        second = f"rewire -I 1000000 -T {seconds}"
    scripts = (f"&get; &deepsyn -T {seconds}; &put", second)
    return min(tools.abc(f"read {source}; {script}; strash; print_stats").number("and") for script in scripts)


def optimize(tools):
    """Gates after optimize --time, over ABC's best in the same time and over resyn2's."""
    for name, source in twenty(tools):
        gates = optimized(tools, source, "--time", tools.time)[0].number("and")
        resyn2 = tools.abc(f"read {source}; {RESYN2}; print_stats").number("and")
        yield name, {"gates": (gates, best_of_abc(tools, source)), "resyn2": (gates, resyn2),
                     "check": tools.prove(source, "ours.aig")}


def engines(tools):
    """Mean gates of three seeds with every engine, over the same without the transformer."""
    def mean_gates(source, *flags):
        runs = (optimized(tools, source, "--time", tools.time, "--seed", seed, *flags) for seed in (1, 2, 3))
        return fmean(stats.number("and") for stats, _ in runs)

    for name, source in twenty(tools):
        yield name, {"gates": (mean_gates(source), mean_gates(source, "--engines", "passes,rewire"))}


def contest(tools):
    """Gates after optimize --time on truth tables, over ABC's best in the same time."""
    for name, table in tools.circuits("iwls", extension=".truth"):
        gates = optimized(tools, table, "--time", tools.time)[0].number("and")
        tools.abc(f"read_truth -xf {table}; collapse; strash; {RESYN2}; write_aiger start.aig")
        yield name, {"gates": (gates, best_of_abc(tools, "start.aig")), "check": tools.prove("start.aig", "ours.aig")}


def depth(tools):
    """optimize --objective depth --time, over three rounds of &dch; &sopb; &st."""
    for name, source in twenty(tools):
        ours = optimized(tools, source, "--objective", "depth", "--time", tools.time)[0]
        theirs = tools.abc(f"&read {source}; {'&dch; &sopb; &st; ' * 3} &put; print_stats")
        yield name, {"depth": (ours.number("lev"), theirs.number("lev")),
                     "gates": (ours.number("and"), theirs.number("and")), "check": tools.prove(source, "ours.aig")}


def beside_resyn2(tools, circuits):
    for name, source in circuits:
        ours, seconds = optimized(tools, source, "--effort", "fast")
        theirs = tools.abc(f"read {source}; {RESYN2}; write_aiger theirs.aig; print_stats")
        yield name, {"gates": (ours.number("and"), theirs.number("and")),
                     "depth": (ours.number("lev"), theirs.number("lev")), "seconds": (seconds, theirs.seconds),
                     "µs a gate": 1e6 * seconds / tools.stats(source).number("and"),
                     "check": tools.prove(source, "ours.aig")}


def fast(tools):
    """optimize --effort fast on the EPFL circuits, over resyn2."""
    yield from beside_resyn2(tools, tools.circuits("epfl"))


def large(tools):
    """The same on the two large designs, in a 2 GB heap."""
    tools.limit_heap()
    yield from beside_resyn2(tools, tools.circuits("large", "vga_lcd netcard"))


def cec(tools):
    """Seconds to prove a circuit against its resyn2 form, over &cec's."""
    for name, source in (*tools.circuits("epfl", "arbiter bar max mem_ctrl multiplier sin square voter"),
                         *tools.circuits("iscas85", "c6288 c7552")):
        tools.abc(f"read {source}; {RESYN2}; write_aiger other.aig")
        ours = tools.gatesmith("cec", source, "other.aig")
        yield name, {"seconds": (ours.seconds, tools.abc(f"&cec {source} other.aig").seconds)}


def convert(tools):
    """Seconds to convert netcard in a 2 GB heap, over ABC's on its own files."""
    tools.limit_heap()
    for _, source in tools.circuits("large", "netcard"):
        for extension, writer in (("blif", "write_blif"), ("v", "write_verilog")):
            ours = tools.gatesmith("convert", source, "-o", f"ours.{extension}")
            theirs = tools.abc(f"read {source}; {writer} theirs.{extension}")
            yield f"aig to {extension}", {"seconds": (ours.seconds, theirs.seconds)}
            ours = tools.gatesmith("convert", f"ours.{extension}", "-o", "ours.aig")
            theirs = tools.abc(f"read theirs.{extension}; strash; write_aiger theirs.aig")
            yield f"{extension} to aig", {"seconds": (ours.seconds, theirs.seconds)}


def start(tools):
    """Median seconds of 21 runs of stats on a small file, over java -version's."""
    source = tools.fetch("iscas85/c17.aig")
    java = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"
    ours = median(tools.run(tools.options.gatesmith, "stats", source).seconds for _ in range(21))
    yield "c17", {"seconds": (ours, median(tools.run(java, "-version").seconds for _ in range(21)))}


TASKS = [optimize, engines, contest, depth, fast, large, cec, convert, start]
