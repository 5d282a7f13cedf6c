"""Puts the jars and the start scripts into a wheel that is built in a checkout."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Jars(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        if version == "editable" or os.environ.get("PFOLD_WITHOUT_JARS"):
            return
        if not (checkout / "pom.xml").exists() or not shutil.which("mvn") or not shutil.which("sh"):
            self.app.display_warning("Without a checkout and Maven there are no jars, so pfold must be installed too.")
            return
        # The launcher builds whatever is out of date.
        subprocess.run(["sh", str(checkout / "pfold"), "--version"], check=True)
        for source, target in {
            "pfold": "bin/pfold",
            "dist/bin/pfold.cmd": "bin/pfold.cmd",
            "dist/bin/jvm.args": "bin/jvm.args",
            "cli/target/lib": "lib",
            "LICENSE": "LICENSE",
            "NOTICE": "NOTICE",
        }.items():
            build_data["force_include"][str(checkout / source)] = f"pfold/_home/{target}"
