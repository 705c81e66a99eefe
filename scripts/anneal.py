#!/usr/bin/env python3
"""Simulated annealing, as an example of a method for `uflh bench --command`.

    uflh bench small --time-limit 1 --output results \\
        --command 'anneal=python3 scripts/anneal.py {instance} {seed} {seconds}'

It knows lists, unserved costs, forced sites and limits on the number open, but no other rule.
"""

from __future__ import annotations

import json
import math
import random
import sys
import time


class Instance:
    """A JSON instance, with its sites numbered from 1."""

    def __init__(self, path: str) -> None:
        with open(path, encoding="utf-8") as file:
            data = json.load(file)
        sites = dict(enumerate(data["sites"], start=1))
        number = {site.get("name", i): i for i, site in sites.items()}  # lists hold names, if sites have them
        self.fixed: dict[int, float] = {i: site["fixed_cost"] for i, site in sites.items()}
        self.forced = {i for i, site in sites.items() if site.get("state") == "open"}
        self.free = [i for i, site in sites.items() if "state" not in site]
        self.least: int = data.get("min_open", 1)
        self.most: int = data.get("max_open", len(sites))
        self.customers: list[tuple[list[tuple[int, float]], float]] = []
        for customer in data["customers"]:
            choices = [(number[site], customer["costs"][k]) for k, site in enumerate(customer["sites"])]
            self.customers.append((choices, customer.get("unserved_cost", math.inf)))

    def cost(self, plan: set[int]) -> float:
        """Each customer goes to the first open site on its list."""
        if not self.least <= len(plan) <= self.most:
            return math.inf
        total = sum(self.fixed[i] for i in plan)
        for choices, unserved in self.customers:
            total += next((cost for site, cost in choices if site in plan), unserved)
        return total


def anneal(instance: Instance, rng: random.Random, seconds: float) -> None:
    """Open, close or swap sites at random, and accept worse plans ever more rarely."""
    began, best = time.monotonic(), math.inf
    plan: set[int] = set()
    cost = math.inf
    trial = instance.forced | set(rng.sample(instance.free, max(instance.least - len(instance.forced), 0)))
    while (left := 1 - (time.monotonic() - began) / seconds) > 0:
        trial_cost = instance.cost(trial)
        if math.isinf(cost) or trial_cost <= cost + 0.02 * left * abs(cost) * rng.expovariate(1):
            plan, cost = trial, trial_cost
        if cost < best:
            best = cost
            print(*sorted(plan), flush=True)  # without the flush, uflh would see the plan too late
        to_open = [i for i in instance.free if i not in plan]
        to_close = [i for i in instance.free if i in plan]
        sides = rng.choice([[to_open], [to_close], [to_open, to_close]])
        trial = plan ^ {rng.choice(side) for side in sides if side}


if __name__ == "__main__":
    anneal(Instance(sys.argv[1]), random.Random(int(sys.argv[2])), float(sys.argv[3]))
