"""Recomputes the statistical tables from the runs, with SciPy and statsmodels."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from expect import close, require, table
from scipy import stats
from statsmodels.formula.api import ols
from statsmodels.stats.anova import anova_lm
from statsmodels.stats.multitest import multipletests

GROUP = ["experiment", "class", "variant", "repeat"]
MEASURES = ["makespan", "setups_per_booth", "storage_peak", "storage_mean", "flow_time_mean"]
RULES = ["tur", "cfv", "doc", "imb"]
HORIZON = 420


def half_width(values: pd.Series) -> float:
    """Returns half of the interval of a mean as docs/statistics.md has it, or NaN if it is withheld."""
    n = len(values)
    if n - values.round(9).value_counts().max() < 5:
        return np.nan
    t, skewness = stats.t.ppf(0.975, n - 1), abs(stats.skew(values))
    if n < max(100, 28 + 25 * skewness**2):
        t += max(skewness, 3) * (2 * t**2 + 1) / (6 * np.sqrt(n))
    return float(t * stats.sem(values))


def check_summary(runs: pd.DataFrame, ours: pd.DataFrame) -> None:
    runs = runs.assign(makespan=runs.exact_makespan)
    runs["rank"] = runs.groupby([*GROUP, "instance"]).cost.rank()
    runs["gap"] = (runs.makespan / runs.lower_bound - 1).where(runs.variant == "default")
    key = [*GROUP, "algorithm", "measure"]
    measures = [*MEASURES, "weighted_tardiness", "late_orders", "rank", "gap"]
    values = runs.melt(key[:-1], measures, "measure").dropna().groupby(key).value
    theirs = values.agg(n="count", min="min", median="median", mean="mean", max="max", sd="std")
    half = values.apply(half_width)
    theirs = theirs.assign(q1=values.quantile(0.25), q3=values.quantile(0.75))
    theirs = theirs.assign(mean_low=theirs["mean"] - half, mean_high=theirs["mean"] + half)
    ours = ours.set_index(key).sort_index()
    require(ours.index.equals(theirs.index), "the summary has other rows than the runs call for")
    for column in theirs:
        close(f"summary.{column}", ours[column], theirs[column], atol=1e-9)


def signed_rank(a: pd.Series, b: pd.Series) -> tuple[float, float]:
    """Returns V and p, choosing between the exact and the normal test as R 4.2 does."""
    d = (a - b).to_numpy().round(8)
    if a.nunique() == b.nunique() == 1:  # copies count once
        d = d[:1]
    if not d.any():
        return 0, 1
    exact = len(d) < 50 and d.all() and len(set(abs(d))) == len(d)
    p = stats.wilcoxon(d, correction=True, method="exact" if exact else "approx").pvalue
    d = d[d != 0]
    return stats.rankdata(abs(d))[d > 0].sum(), p


def check_pairs(what: str, wide: pd.DataFrame, tests: pd.DataFrame, effects: pd.DataFrame | None) -> None:
    k = len(wide.columns)
    require(len(tests) == k * (k - 1) // 2, f"{what} has {len(tests)} pairs of {k} algorithms")
    v, p = zip(*(signed_rank(wide[a], wide[b]) for a, b in zip(tests.a, tests.b)))
    close(f"{what}: wilcoxon", tests[["statistic", "p_value", "p_holm"]].T, [v, p, multipletests(p, method="holm")[1]])
    close(f"{what}: wilcoxon.log10_p", tests.log10_p, np.log10(p), atol=1e-12)
    if len(wide) == 1:
        require(effects is None, f"{what} has intervals from one instance")
        return
    if effects is None:
        raise SystemExit(f"FAIL: {what} has no effects")
    a, b = wide[effects.a].to_numpy(), wide[effects.b].to_numpy()
    d = a - b
    estimates = [d.mean(0), d.mean(0) / b.mean(0), ((d < 0) + (d == 0) / 2).mean(0)]
    close(f"{what}: effects", effects[["difference", "relative", "wins"]].T, estimates, atol=1e-12)
    half = np.array([half_width(pd.Series(column)) for column in d.T])
    ends = effects[["difference_low", "difference_high"]].T
    close(f"{what}: the interval of the difference", ends, [d.mean(0) - half, d.mean(0) + half], atol=1e-9)
    for row in effects[(effects.wins * len(d)).round(9) % 1 == 0].itertuples():
        n = 1 if wide[row.a].nunique() == wide[row.b].nunique() == 1 else len(d)
        exact = stats.binomtest(round(row.wins * n), n).proportion_ci()
        close(f"{what}: the interval of the wins", [row.wins_low, row.wins_high], exact, atol=1e-9)


def check_friedman(what: str, wide: pd.DataFrame, ours: pd.DataFrame) -> None:
    n, k = wide.shape
    close(f"{what}: friedman", ours[["statistic", "p_value"]], [stats.friedmanchisquare(*wide.T.to_numpy())])
    nemenyi = stats.studentized_range.ppf(0.95, k, np.inf) * np.sqrt(k * (k + 1) / (12 * n))
    close(f"{what}: friedman.critical_difference", ours.critical_difference, [nemenyi], rtol=1e-7)


def check_anova(what: str, runs: pd.DataFrame, terms: pd.DataFrame, diagnostics: pd.DataFrame) -> None:
    data = runs.assign(log=np.log(runs.makespan - HORIZON), **{r.upper(): 2 * runs[r].astype(int) - 1 for r in RULES})
    for model, start in {"blocked": "log ~ C(instance) +", "log": "log ~", "raw": "makespan ~"}.items():
        fit = ols(f"{start} TUR * CFV * DOC * IMB", data).fit()
        theirs = anova_lm(fit).assign(effect=2 * fit.params)
        theirs = theirs.rename({"C(instance)": "instance", "Residual": "Residuals"})
        ours = terms[terms.model == model].set_index("term")
        require(sorted(ours.index) == sorted(theirs.index), f"{what}: {model} has the terms {list(ours.index)}")
        columns = ["df", "sum_sq", "mean_sq", "f", "p_value", "effect"]
        close(f"{what}: {model} sums of squares", ours[columns[:4]], theirs.loc[ours.index].iloc[:, :4], atol=1e-9)
        close(f"{what}: {model} p-values", ours.p_value, theirs["PR(>F)"][ours.index], rtol=1e-8)
        close(f"{what}: {model} effects", ours.effect, theirs.effect[ours.index], atol=1e-10)

        tests = diagnostics[diagnostics.model == model][["statistic", "p_value"]]
        groups = [residuals for _, residuals in fit.resid.groupby(data.algorithm)]
        close(f"{what}: {model} diagnostics", tests, [stats.levene(*groups), stats.jarque_bera(fit.resid)], rtol=1e-8)


def check_noise(terms: pd.DataFrame, ours: pd.DataFrame) -> None:
    repeated = terms[(terms.experiment == "noise") & (terms.model == "log")]
    test = stats.ttest_1samp(repeated.pivot(index="repeat", columns="term", values="effect")[ours.term], 0)
    survives, holm = multipletests(test.pvalue, method="holm")[:2]
    columns = ["effect_low", "effect_high", "p_value", "p_holm", "survives"]
    close("noise", ours[columns].T, [*test.confidence_interval(), test.pvalue, holm, survives])


def check_breakdown(runs: pd.DataFrame, instances: pd.DataFrame, ours: pd.DataFrame) -> None:
    runs = runs[runs.variant == "default"].drop(columns="booths").merge(instances, on=["class", "instance"])
    runs["first"] = runs.cost == runs.groupby([*GROUP, "instance"]).cost.transform("min")
    key = [*GROUP, "algorithm", "level"]
    for factor in ["booths", "colours", "mix"]:
        levels = runs.assign(level=runs[factor].astype(str))
        varied = levels[levels.groupby(GROUP)["level"].transform("nunique") > 1].groupby(key)
        theirs = varied.agg(count=("cost", "size"), cost_mean=("cost", "mean"), first_places=("first", "sum"))
        rows = ours[(ours.factor == factor) & (ours.variant == "default")].set_index(key).sort_index()
        close(f"breakdown by {factor}", rows[theirs.columns], theirs)


def check(out: Path) -> str:
    runs = table(out, "runs")
    runs["cost"] = runs.exact_makespan.where(runs.objective == "makespan", runs.weighted_tardiness)
    check_summary(runs, table(out, "summary"))
    check_breakdown(runs, table(out, "instances"), table(out, "breakdown"))
    check_noise(table(out, "anova"), table(out, "noise"))
    tables: dict[str, dict[Any, pd.DataFrame]] = {
        name: dict(iter(table(out, name).groupby(GROUP)))
        for name in ["wilcoxon", "effects", "friedman", "anova", "diagnostics"]
    }
    for key, group in runs.groupby(GROUP):
        wide = group.pivot(index="instance", columns="algorithm", values="cost")
        n, k = wide.shape
        if k > 1:
            check_pairs(str(key), wide, tables["wilcoxon"][key], tables["effects"].get(key))
        has_copies = (wide.nunique() == 1).sum() > 1
        if k > 2 and n > 1 and not has_copies:  # SciPy needs three algorithms; R checks two
            check_friedman(str(key), wide, tables["friedman"][key])
        if k == 16:
            check_anova(str(key), group, tables["anova"][key], tables["diagnostics"][key])
    return f"the statistics of {runs.groupby(GROUP).ngroups} groups agree with SciPy and statsmodels"
