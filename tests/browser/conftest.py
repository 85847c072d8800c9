import pytest

from tests.driving import jupyter


@pytest.fixture(scope="session")
def running_lab(browser, tmp_path_factory):
    with jupyter(browser, tmp_path_factory.mktemp("lab"), has_touch=True) as started:
        yield started.start().scratch()


@pytest.fixture
def lab(running_lab):
    """One JupyterLab serves all the tests, since it is slow to start."""
    running_lab.errors.clear()
    yield running_lab
    assert [error for error in running_lab.errors if "blob:" in error] == []
