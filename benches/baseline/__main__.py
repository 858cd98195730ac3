"""Solve one instance by branch and cut, and print one line of JSON."""

import argparse
import json

from .program import MODELS
from .solve import solve


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m baseline", description=__doc__)
    parser.add_argument("file")
    parser.add_argument("--model", choices=MODELS, default="lifted")
    parser.add_argument("--time-limit", type=float, default=60.0, metavar="SECONDS")
    args = parser.parse_args()
    print(json.dumps(solve(args.file, args.model, args.time_limit)))


if __name__ == "__main__":
    main()
