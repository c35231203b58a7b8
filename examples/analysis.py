"""Redoes the paper's Tables 5, 6 and 7 from dtalab's runs table.

Usage: python analysis.py [OUT]     OUT is dtalab's output folder, out by default
"""

import sys
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.stats import wilcoxon
from statsmodels.formula.api import ols
from statsmodels.stats.anova import anova_lm

out = Path(sys.argv[1] if len(sys.argv) > 1 else "out")
runs = pd.read_parquet(out / "datasets" / "runs.parquet")
runs = runs[(runs["class"] == "hom") & (runs.variant == "default") & (runs["repeat"] == 1)]

# One column for each algorithm. All ran on the same instances, so the rows are paired.
comparison = runs[runs.experiment == "comparison"]
makespans = comparison.pivot(index="instance", columns="algorithm", values="makespan")

print("Table 5: makespan")
summary = makespans.describe().T[["min", "25%", "50%", "mean", "75%", "max"]]
print(summary.rename_axis(None).to_string(float_format="%.1f"))

print("\nTable 6: Wilcoxon's signed-rank test")
tests = pd.DataFrame(
    # Like R for 50 instances or more, and wherever there are ties.
    {
        "a": a,
        "b": b,
        "p": wilcoxon(makespans[a], makespans[b], correction=True, method="approx").pvalue,
    }
    for a, b in combinations(makespans.columns, 2)
)
print(tests.to_string(index=False, float_format="%.6g"))

print("\nTable 7: ANOVA of ln(makespan - 420)")
rules = runs[runs.experiment == "rules"].astype(dict.fromkeys(["tur", "cfv", "doc", "imb"], int))
model = ols("y ~ tur * cfv * doc * imb", rules.assign(y=np.log(rules.makespan - 420))).fit()
print(anova_lm(model).to_string(float_format="%.6g", na_rep=""))
