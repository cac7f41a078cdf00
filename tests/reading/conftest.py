import pytest


@pytest.fixture(params=["csv", "xlsx"])
def path(request, tmp_path):
    """Where to save a table that must be read alike as text and as a workbook."""
    return tmp_path / f"table.{request.param}"
