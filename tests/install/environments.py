"""Makes environments with other Pythons and other versions than those in the lock file."""

import os
import shutil
import subprocess

from tests.driving import ROOT

PYTHON = "Scripts/python.exe" if os.name == "nt" else "bin/python"
LOWEST = ("--resolution=lowest-direct", "-r", ROOT / "pyproject.toml")


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def environment(folder, version):
    """Make an empty environment, and return its Python."""
    run("uv", "venv", "--quiet", "--no-project", "--python", _interpreter(version), folder)
    return folder / PYTHON


def install(python, *arguments):
    run("uv", "pip", "install", "--quiet", "--python", python, *arguments)


def _interpreter(version):
    """Prefer a Python that is here, and then conda-forge's. A bare version has uv download one."""
    found = subprocess.run(
        ["uv", "python", "find", "--no-project", "--system", version],
        env=os.environ | {"PYENV_VERSION": version},  # pyenv hides those that are not chosen
        capture_output=True,
        text=True,
    )
    if found.returncode == 0:
        return found.stdout.strip()
    prefix = ROOT / ".tools" / f"python-{version}"
    stamp = prefix / ".installed"
    if not stamp.exists():
        if not shutil.which("micromamba"):
            return version
        shutil.rmtree(prefix, ignore_errors=True)  # An interrupted run may have left a part.
        channel = ("--override-channels", "--channel=conda-forge")
        run("micromamba", "create", "--yes", "--prefix", prefix, *channel, f"python={version}")
        stamp.touch()
    return prefix
