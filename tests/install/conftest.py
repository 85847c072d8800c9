import pytest

from tests.driving import copy_of_repository
from tests.install.environments import run

collect_ignore = ["first_session.py"]  # It runs only in a kernel, and doctest would import it.


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    """The wheel is built by way of the sdist, which must carry the bundle too."""
    folder = copy_of_repository(tmp_path_factory.mktemp("build"))
    run("uv", "build", cwd=folder)
    (built,) = (folder / "dist").glob("*.whl")
    return built
