"""Builds the jar and its stages' parameters, and packs them with the scripts that submit it."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUNDLE = "qacluster/_bundled"
FILES = (
    "target/qacluster.jar",
    "conf/jit.json",
    "conf/log4j2.properties",
    "submit-scripts/cluster.sh",
    "submit-scripts/common.sh",
    "submit-scripts/side-files.sh",
    "submit-scripts/this-machine.sh",
)


class JarHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if Path(self.root, BUNDLE).is_dir():
            return  # A source distribution has them already.
        checkout = Path(self.root).resolve().parents[2]
        script = "source submit-scripts/common.sh && ensure_built"
        if subprocess.run(["bash", "-euc", script], cwd=checkout).returncode:
            raise SystemExit("The jar needs JDK 17 and Maven to build. A wheel needs neither.")
        subprocess.run([sys.executable, Path(self.root, "generate_params.py")], check=True)
        if version != "editable":
            for name in FILES:
                build_data["force_include"][str(checkout / name)] = f"{BUNDLE}/{name}"
