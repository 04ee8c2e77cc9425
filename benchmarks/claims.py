"""The generated test of `verify` over every model, and the time that one claim takes in a running process.

Takes model names; by default, all. The exit status is 1 on any wrong verdict, if 1 % or more are undecided,
or if the median claim takes 0.2 s or more.
"""

from __future__ import annotations

import argparse
import random
import sys
import time
from collections import Counter
from pathlib import Path
from statistics import median, quantiles

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "support"))

from generated_claims import problems_of  # noqa: E402

import heatsteps  # noqa: E402
from heatsteps.models.catalogue import SUMMARIES  # noqa: E402
from heatsteps.problem.reader import read_problem  # noqa: E402
from heatsteps.verification.judge import judge_claims  # noqa: E402

MOST_SECONDS, MOST_UNDECIDED = 0.2, 0.01
COLUMNS = ("true", "proved", "mutated", "false holds", "false fails", "undecided")


def tally(model: str, arguments: argparse.Namespace, timed: list[tuple[dict, str]]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for table, claims in problems_of(model, arguments.seed, arguments.most):
        if not claims:
            continue
        problem = read_problem({**table, "claims": [claim.text for claim in claims]})
        for claim, found in zip(claims, judge_claims(problem, diagnose=False).verdicts, strict=True):
            counts.update(["true" if claim.true else "mutated", found.method])
            if found.verdict != ("holds" if claim.true else "fails"):
                counts["undecided" if found.verdict == "undecided" else f"false {found.verdict}"] += 1
                print(f"  {found.verdict}: {claim.text} ({claim.how}) in {table}")
            timed.append((table, claim.text))
    return counts


def seconds(table: dict, text: str) -> float:
    """From the keywords to the verdict, with the model's derivation and the diagnosis."""
    start = time.process_time()
    heatsteps.verify(**table, claims=[text])
    return time.process_time() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=list(SUMMARIES))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--most", type=int, help="how many results to take from each variant; by default, all")
    parser.add_argument("--timed", type=int, default=100, help="how many of the claims to time, one at a time")
    arguments, total, timed = parser.parse_args(), Counter[str](), list[tuple[dict, str]]()
    print(f"{'':16}" + "".join(f"{column:>13}" for column in COLUMNS))
    for model in (*arguments.models, "all"):
        counts = total if model == "all" else tally(model, arguments, timed)
        print(f"{model:16}" + "".join(f"{counts[column]:13}" for column in COLUMNS), flush=True)
        total = total + counts if model != "all" else total
    times = [seconds(*pair) for pair in random.Random(0).sample(timed, min(max(arguments.timed, 2), len(timed)))]
    ninth = quantiles(times, n=10)[-1]
    print(f"Of {len(times)} claims: median {median(times):.3f} s, 90 % within {ninth:.2f} s, most {max(times):.1f} s")
    wrong = total["false holds"] + total["false fails"]
    return int(bool(wrong) or total["undecided"] >= MOST_UNDECIDED * len(timed) or median(times) >= MOST_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
