"""Where the package's jar and scripts are."""

from pathlib import Path

VERSION = "1.2.0"


def home() -> Path:
    """A folder with the checkout's layout. An editable install uses the checkout itself."""
    package = Path(__file__).resolve().parent
    bundled = package / "_bundled"
    return bundled if bundled.is_dir() else package.parents[3]


def jar_path() -> str:
    """The jar that belongs to this package, for ``--jars`` or a cluster's settings."""
    return str(home() / "target" / "qacluster.jar")
