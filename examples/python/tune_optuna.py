"""Tunes patient.py on het with Optuna. It needs `pip install optuna`."""

import argparse

import dtalab
import optuna
from patient import Patient


def cost(trial: optuna.Trial) -> float:
    parameters = {"weight": trial.suggest_float("weight", 0, 20), "patience": trial.suggest_int("patience", 0, 60)}
    runs = dtalab.evaluate(Patient(), shop_class="het", instances=4, parameters=parameters, training=True)
    return float(runs["cost"].mean())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=20)
    search = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=1))
    search.optimize(cost, n_trials=parser.parse_args().trials)
    runs = dtalab.evaluate(Patient(), shop_class="het", instances=100, parameters=search.best_params)
    print(f"{search.best_params}: mean makespan {runs['makespan'].mean():.1f} on {len(runs)} evaluation instances")
