"""Where work that needn't be done twice is kept. Nothing there is ever executed, and any of it may be deleted."""

import os
from pathlib import Path


def cache_folder() -> Path:
    if home := os.environ.get("HEATSTEPS_CACHE"):
        return Path(home)
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "heatsteps"
