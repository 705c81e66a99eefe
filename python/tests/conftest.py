import json
import os
import subprocess
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"


@pytest.fixture(scope="session", autouse=True)
def program(tmp_path_factory):
    """The program of this checkout, unless UFLH_PROGRAM names one."""
    if "UFLH_PROGRAM" not in os.environ:
        built = tmp_path_factory.mktemp("program") / "uflh"
        build = ["go", "build", "-ldflags=-s -w", "-o", built, "./cmd/uflh"]
        subprocess.run(build, cwd=ROOT, env=os.environ | {"CGO_ENABLED": "0"}, check=True)
        os.environ["UFLH_PROGRAM"] = str(built)
    os.environ["PYTHONPATH"] = str(ROOT / "python")  # for kernels and scripts that the tests start
    return os.environ["UFLH_PROGRAM"]


@pytest.fixture(scope="session")
def command(program):
    """Run the program on the example county's files, and return its JSON."""

    def run(name, *flags):
        tables = ["--sites", EXAMPLES / "sites.csv", "--customers", EXAMPLES / "customers.csv"]
        return json.loads(subprocess.run([program, name, "--json", *tables, *flags], capture_output=True).stdout)

    return run


@pytest.fixture(scope="session")
def known(command):
    return command("solve")


@pytest.fixture
def sites():
    return pd.read_csv(EXAMPLES / "sites.csv", index_col="name")


@pytest.fixture
def customers():
    return pd.read_csv(EXAMPLES / "customers.csv", index_col="name")


@pytest.fixture
def county(sites, customers):
    return {"sites": sites, "customers": customers}
