"""Cuts the fonts of the HTML page when the package is built, so that a user's first run needn't."""

import runpy
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

FONTS = "heatsteps/render/fonts/fonts.css"


class FontsHook(BuildHookInterface):
    def initialize(self, version, build_data):
        subset = runpy.run_path(str(Path(self.root, "heatsteps/render/fonts/subset.py")))
        Path(self.root, FONTS).write_bytes(subset["font_faces"]().encode())
        build_data["artifacts"].append(FONTS)
