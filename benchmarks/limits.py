"""Run each file of tests/support/past_limits.py as a whole process, capped at 2 GB and 10 s of processor time.

    python benchmarks/limits.py [WORD ...]

The exit status is 1 if any ends otherwise than with an answer, a verdict or a refusal.
"""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "support"))
from past_limits import CLAIMS, ON_READING, ON_SOLVING

BYTES, SECONDS = 2 * 2**30, 10
CASES = [
    *((name, "solve", text) for name, (text, _) in ON_READING.items()),
    *((name, "solve", text) for name, text in ON_SOLVING.items()),
    *((name, "verify", text) for name, text in CLAIMS.items()),
]


def cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))


def ends_cleanly(name: str, command: str, text: str) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "p.toml").write_text(text, encoding="utf-8")
        with subprocess.Popen(
            [sys.executable, "-m", "heatsteps", command, "p.toml"],
            cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, preexec_fn=cap,
        ) as process:  # fmt: skip
            said = process.stderr.read()
            _, status, used = os.wait4(process.pid, 0)
    status, last = os.waitstatus_to_exitcode(status), said.strip().rpartition("\n")[2].removeprefix("heatsteps: ")
    seconds = used.ru_utime + used.ru_stime
    print(f"{name:24} exit {status:2} {seconds:5.1f} s {used.ru_maxrss / 1024:5.0f} MB  {last[:120]}", flush=True)
    return status in (0, 1, 2) and "Traceback" not in said


if __name__ == "__main__":
    chosen = [case for case in CASES if any(word in case[0] for word in sys.argv[1:] or [""])]
    sys.exit(sum(not ends_cleanly(*case) for case in chosen) > 0)
