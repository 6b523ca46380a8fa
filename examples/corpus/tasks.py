#!/usr/bin/env python3
"""Derives the four tasks of OpenLS-DGF from a corpus, and trains a predictor of a recipe's area.

    python3 examples/corpus/tasks.py CORPUS TABLES

Writes one CSV file for each task into TABLES, and prints a trivial baseline for each.
It needs only Python's standard library. docs/corpus.md describes the tables.
"""
import csv
import functools
import gzip
import itertools
import math
import sys
from collections import Counter, defaultdict
from pathlib import Path
from statistics import fmean
from xml.etree import ElementTree

GRAPHML = "{http://graphml.graphdrawing.org/xmlns}"
PROBABILITY_RECIPES = 3  # The table has a row for each node, so it takes only a few recipes.
PENALTIES = (0.01, 0.1, 1, 10, 100)


def graph_file(corpus, stem):
    plain = f"{stem}.graphml"
    return plain if (corpus / plain).exists() else f"{plain}.gz"


def network_file(corpus, row):
    return graph_file(corpus, f"{row['design']}/{row['network']}/recipe_{row['recipe']}.logic")


def nodes(path):
    """Yields the id and the attributes of each node of a GraphML file."""
    keys = {}
    with (gzip.open if path.suffix == ".gz" else open)(path, "rb") as file:
        for _, element in ElementTree.iterparse(file):
            if element.tag == GRAPHML + "key":
                keys[element.get("id")] = element.get("attr.name")
            elif element.tag == GRAPHML + "node":
                yield element.get("id"), {keys[data.get("key")]: data.text for data in element}
            elif element.tag == GRAPHML + "edge":
                return


def save(path, rows):
    """Writes a table, and returns its training rows and its test rows."""
    if rows:
        with open(path, "w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, rows[0].keys())
            writer.writeheader()
            writer.writerows(rows)
    return [[row for row in rows if row["split"] == split] for split in ("train", "test")]


def groups(rows, *columns):
    found = defaultdict(list)
    for row in rows:
        found[tuple(row[column] for column in columns)].append(row)
    return found


def classification(corpus, index, tables):
    """Which design is this network? Every design must be seen in training, so recipes are split."""
    first_test = 0.8 * max(int(row["recipe"]) for row in index)
    train, test = save(tables / "classification.csv", [
        {"graph": network_file(corpus, row), "inputs": row["inputs"], "outputs": row["outputs"],
         "split": "test" if int(row["recipe"]) > first_test else "train", "label": row["design"]}
        for row in index])
    if not test:
        return "needs at least two recipes"
    by_ports = {(row["inputs"], row["outputs"]): row["label"] for row in train}
    right = fmean(by_ports.get((row["inputs"], row["outputs"])) == row["label"] for row in test)
    return f"counting the ports names the design of {right:.1%} of {len(test)} networks"


def ranking(corpus, index, tables):
    """Which of two networks of one recipe maps to less delay, and then to less area?"""
    pairs = []
    for same_recipe in groups(index, "design", "recipe").values():
        for first, second in itertools.combinations(same_recipe, 2):
            costs = [(row["delay"], row["area"]) for row in (first, second)]
            if costs[0] != costs[1]:
                pairs.append({
                    "first": network_file(corpus, first), "second": network_file(corpus, second),
                    "types": first["network"] + " " + second["network"], "split": first["split"],
                    "label": int(costs[0] < costs[1])})
    train, test = save(tables / "ranking.csv", pairs)
    if not train or not test:
        return "needs networks that map differently, in both splits"
    votes = Counter()
    for pair in train:
        votes[pair["types"]] += 2 * pair["label"] - 1
    right = fmean((votes[pair["types"]] > 0) == pair["label"] for pair in test)
    return f"the type that usually wins is right in {right:.1%} of {len(test)} pairs"


def probability(corpus, index, tables):
    """How often is this gate's output 1?"""
    rows = []
    for row in index:
        if int(row["recipe"]) < PROBABILITY_RECIPES:
            graph = network_file(corpus, row)
            for node, data in nodes(corpus / graph):
                if "probability" not in data:
                    return "needs a corpus made with --probabilities"
                if data["type"] not in ("GTECH_PI", "GTECH_PO"):
                    rows.append({"graph": graph, "node": node, "type": data["type"],
                                 "split": row["split"], "label": float(data["probability"])})
    train, test = save(tables / "probability.csv", rows)
    if not train or not test:
        return "needs designs in both splits"
    means = {gate: fmean(row["label"] for row in same) for (gate,), same in groups(train, "type").items()}
    error = fmean(abs(means.get(row["type"], 0.5) - row["label"]) for row in test)
    return f"the mean of the gate's type is off by {error:.3f} on {len(test)} gates"


def ridge(features, labels, penalty=1):
    """Fits a linear model whose weights, but not its intercept, are penalised. Returns it."""
    centre, offset = [fmean(column) for column in zip(*features)], fmean(labels)
    centred = [[x - c for x, c in zip(row, centre)] + [label - offset]
               for row, label in zip(features, labels)]
    size = len(centre)
    system = [[sum(row[i] * row[j] for row in centred) + penalty * (i == j)
               for j in range(size + 1)] for i in range(size)]
    for i in range(size):  # The matrix is positive definite, so no pivot is 0.
        pivot = [value / system[i][i] for value in system[i]]
        system = [pivot if k == i else [a - row[i] * b for a, b in zip(row, pivot)]
                  for k, row in enumerate(system)]
    return lambda x: offset + sum(row[-1] * (v - c) for row, v, c in zip(system, x, centre))


def cross_validated_ridge(features, labels):
    """Takes the penalty that best predicts each example from the others."""
    def error(penalty):
        return sum(abs(ridge(features[:i] + features[i + 1:], labels[:i] + labels[i + 1:], penalty)(row) - label)
                   for i, (row, label) in enumerate(zip(features, labels)))

    return ridge(features, labels, min(PENALTIES, key=error) if len(labels) > 1 else 1)


def design_features(corpus, design, ands):
    """The design's generic gates for each of its ANDs: all of them, and some kinds."""
    types = Counter(data["type"] for _, data in nodes(corpus / graph_file(corpus, f"{design}/raw.gtech")))
    size = sum(types.values()) - types["GTECH_PI"] - types["GTECH_PO"]
    kinds = [("XOR2", "XNOR2"), ("MUX21", "NMUX21"), ("NAND3", "NOR3", "AOI21", "OAI21")]
    return [size / ands] + [sum(types["GTECH_" + gate] for gate in kind) / ands for kind in kinds]


def recipe_features(commands):
    """For each pass: whether it runs, how often, with which switches, and whether it runs last."""
    steps = [step.split() for step in commands.split(";") if step]
    features = []
    for name in ("balance", "rewrite", "refactor", "resub"):
        runs = [step for step in steps if step[0] == name]
        counts = [len(runs), sum("-l" in step for step in runs), sum("-z" in step for step in runs)]
        features += [bool(runs), steps[-1][0] == name] + [math.log1p(count) for count in counts]
    return features


def area_predictor(corpus, train):
    """Models the logarithm of the area for each source gate as the design's part plus the recipe's."""
    describe = functools.cache(lambda design, ands: design_features(corpus, design, int(ands)))

    def label(row):
        return math.log(row["area"] / int(row["source_gates"]))

    means = {key: fmean(map(label, rows)) for key, rows in groups(train, "design", "source_gates").items()}
    of_design = cross_validated_ridge([describe(*key) for key in means], list(means.values()))
    of_recipe = ridge([recipe_features(row["commands"]) for row in train],
                      [label(row) - means[row["design"], row["source_gates"]] for row in train])
    return lambda row: int(row["source_gates"]) * math.exp(
        of_design(describe(row["design"], row["source_gates"])) + of_recipe(recipe_features(row["commands"])))


def qor(corpus, index, tables):
    """What area and delay does this recipe give this design? No label of a test design is used."""
    columns = ("design", "recipe", "commands", "source_gates", "source_depth", "split", "area", "delay")
    train, test = save(tables / "qor.csv", [
        {"graph": graph_file(corpus, f"{row['design']}/raw.gtech.aig"), **{c: row[c] for c in columns}}
        for row in index if row["network"] == index[0]["network"] and row["area"] > 0 and row["delay"] > 0
        and row["source_gates"] != "0"])
    if not train or not test:
        return "needs designs in both splits"

    def in_proportion(label, size):
        ratio = math.exp(fmean(math.log(row[label] / int(row[size])) for row in train))
        return lambda row: ratio * int(row[size])

    def error(model, label):
        return fmean(abs(model(row) / row[label] - 1) for row in test)

    def excess(pick):
        return fmean(pick(rows) / min(row["area"] for row in rows) - 1
                     for rows in groups(test, "design").values())

    predict = area_predictor(corpus, train)
    return (f"on {len(groups(test, 'design'))} unseen designs,\n"
            f"  area in proportion to the source's gates is off by "
            f"{error(in_proportion('area', 'source_gates'), 'area'):.1%}, and delay in proportion to its "
            f"depth by {error(in_proportion('delay', 'source_depth'), 'delay'):.1%}\n"
            f"  the trained predictor's area is off by {error(predict, 'area'):.1%}\n"
            f"  its choice of recipe has {excess(lambda rows: min(rows, key=predict)['area']):.1%} more area "
            f"than the best, and a random choice "
            f"{excess(lambda rows: fmean(row['area'] for row in rows)):.1%}")


def main(corpus, tables):
    if not (corpus / "index.csv").is_file():
        sys.exit(f"{corpus}: no index.csv; run gatesmith corpus to its end first")
    with open(corpus / "index.csv", newline="", encoding="utf-8") as file:
        index = list(csv.DictReader(file))
    if not index:
        sys.exit(f"{corpus}: index.csv has no rows")
    for row in index:  # Without cells, LUTs stand in for the area and their levels for the delay.
        row["area"] = float(row["area"] or row["luts"] or 0)
        row["delay"] = float(row["delay"] or row["lut_depth"] or 0)
    tables.mkdir(parents=True, exist_ok=True)
    for task in (classification, ranking, probability, qor):
        is_unmapped = task in (ranking, qor) and not (index[0]["cells"] or index[0]["luts"])
        print(f"{task.__name__}: {'needs cells or LUTs' if is_unmapped else task(corpus, index, tables)}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
