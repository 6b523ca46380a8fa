"""Prints a task's rows as Markdown, as they come."""

from statistics import fmean, geometric_mean


def print_table(rows):
    """A row is a name and a dictionary of figures, in which a pair is Gatesmith's and its rival's.

    Returns the geometric mean of each pair's ratios.
    """
    pairs = {}
    count = 0
    for count, (name, figures) in enumerate(rows, start=1):
        if count == 1:
            print_row(["", *figures])
            print_row(["---"] * (len(figures) + 1))
        print_row([name, *map(spell, figures.values())])
        for heading, value in figures.items():
            if isinstance(value, tuple) and min(value) > 0:
                pairs.setdefault(heading, []).append(value)
    print("" if count else "No circuit was chosen.")
    means = {}
    for heading, values in pairs.items():
        ratios = [ours / theirs for ours, theirs in values]
        ours, theirs = map(sum, zip(*values))
        means[heading] = geometric_mean(ratios)
        print(f"- {heading}: geometric mean {means[heading]:.3f}, mean {fmean(ratios):.3f},"
              f" totals {spell(ours)} / {spell(theirs)} = {ours / theirs:.3f}"
              + (f"; rows left out for a zero: {count - len(values)}" if len(values) < count else ""))
    return means


def print_row(cells):
    print("|", " | ".join(cells), "|", flush=True)


def spell(value):
    if isinstance(value, tuple):
        return " / ".join(map(spell, value))
    if isinstance(value, str):
        return value
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
