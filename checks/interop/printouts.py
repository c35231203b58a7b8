"""Holds what an example script prints to dtalab's own tables, as far as it prints digits."""

from pathlib import Path

from expect import close, require, table


def lines_by_label(section: str, words: int) -> dict[frozenset[str], list[float]]:
    """Returns a printed table's numbers by the names that begin each line, in any order and case."""
    found = {}
    for line in section.strip().split("\n")[2:]:  # after the title and the header
        cells = line.replace("Residual ", "Residuals ").upper().split()
        found[frozenset(":".join(cells[:words]).split(":"))] = [float(x) for x in cells[words:] if x != "NA"]
    return found


def check(out: Path, script: str, printed: str) -> str:
    summary = table(out, "summary").query("experiment == 'comparison' and `class` == 'hom' and measure == 'makespan'")
    tests = table(out, "wilcoxon").query("experiment == 'comparison' and `class` == 'hom'")
    terms = table(out, "anova").query("experiment == 'rules' and model == 'log'")
    expected = [
        (summary.set_index("algorithm")[["min", "q1", "median", "mean", "q3", "max"]], 1, 0.0501),
        (tests.set_index(tests.a + ":" + tests.b)[["p_value"]], 2, 0),
        (terms.set_index("term")[["df", "sum_sq", "mean_sq", "f", "p_value"]], 1, 0),
    ]
    for section, (ours, words, rounding) in zip(printed.split("\n\n"), expected, strict=True):
        theirs = lines_by_label(section, words)
        require(len(theirs) == len(ours) > 0, f"{script} should print {len(ours)} lines in\n{section}")
        for label, row in ours.iterrows():
            numbers = theirs[frozenset(label.upper().split(":"))]
            close(f"{script}, {label}", row.dropna(), numbers, rtol=1e-5, atol=rounding)
    return f"{script} prints the numbers of the summary, wilcoxon and anova tables"
