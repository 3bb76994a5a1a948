"""Put into the wheel what an installed copy needs beside the code."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class WheelContents(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # By path, because importing the package would need its dependencies.
        runpy.run_path(str(Path(self.root, "rbcweb", "catalogues.py")))["compile_catalogues"]()
        # An editable install goes on reading the checkout's own folders.
        if version != "editable":
            build_data["force_include"].update({name: f"rbcweb/{name}" for name in ("templates", "static")})
