from pathlib import Path

import pytest


@pytest.fixture(autouse=True, scope="session")
def own_folders(tmp_path_factory: pytest.TempPathFactory):
    """Nothing is read from the user's settings, or written to them."""
    home = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch:
        for name in ["IPYTHONDIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "XDG_DATA_HOME"]:
            patch.setenv(name, str(home / name))
        yield


@pytest.fixture
def root() -> Path:
    return Path(__file__).parents[2]
