"""Hatchling's hooks: they give the package its version, and put the Go program in the wheel.

A wheel holds the program as a script, so the `uflh` command starts without Python. scripts/release sets:

    UFLH_VERSION         the release's version
    UFLH_WHEEL_TARGET    OS/ARCH, in Go's words
    UFLH_WHEEL_FOLDER    the folder with that target's program and its licences

Without the last two, the program is built here for this machine.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface
from packaging.tags import sys_tags
from packaging.version import InvalidVersion, Version

UNRELEASED = "0.0.0.dev0"

# The Linux program asks for glibc's loader, but for no symbol of a later version. Go 1.26 needs macOS 12.
PLATFORM_TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64.manylinux2014_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.manylinux2014_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}

NO_GO = """
Installing uflh from source needs Go 1.26 or later, and there is no `go` on the PATH.
Install Go from https://go.dev/dl/, or install a wheel of uflh, which needs no Go.
"""


class VersionHook(MetadataHookInterface):
    """Hatchling skips this for a source archive, which records its version."""

    def update(self, metadata: dict[str, Any]) -> None:
        version = os.environ.get("UFLH_VERSION", UNRELEASED)
        try:
            metadata["version"] = str(Version(version))
        except InvalidVersion:  # Python has no word for "-nightly", so that becomes a local version
            numbers, rest = re.split(r"(?![0-9]|\.[0-9])", version, maxsplit=1)
            metadata["version"] = numbers + "+" + ".".join(re.findall(r"[0-9A-Za-z]+", rest))


class ProgramHook(BuildHookInterface[BuilderConfig]):
    scratch: tempfile.TemporaryDirectory[str] | None = None

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        target = os.environ.get("UFLH_WHEEL_TARGET")
        if target:
            folder, platform = Path(os.environ["UFLH_WHEEL_FOLDER"]), PLATFORM_TAGS[target]
            build_data["force_include"][str(folder / "THIRD-PARTY-LICENSES.txt")] = "uflh/THIRD-PARTY-LICENSES.txt"
        else:
            self.scratch = tempfile.TemporaryDirectory(prefix="uflh-build-")
            folder, platform = Path(self.scratch.name), local_platform()
            self.build_program(folder)
        name = "uflh.exe" if platform.startswith("win") else "uflh"
        build_data["shared_scripts"][str(folder / name)] = name
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")

    def build_program(self, folder: Path) -> None:
        go = shutil.which("go")
        if go is None:
            sys.exit(NO_GO)
        flags = "-s -w"
        if self.metadata.version != UNRELEASED:
            flags += f" -X uflh/internal/version.release={self.metadata.version}"
        tags = "-tags=urfave_cli_no_docs"  # the program writes no manual pages, and starts sooner without their code
        command = [go, "build", "-trimpath", tags, "-ldflags", flags, "-o", f"{folder}{os.sep}", "./cmd/uflh"]
        environment = os.environ | {"CGO_ENABLED": "0", "GOOS": "", "GOARCH": "", "GOWORK": "off"}
        if subprocess.run(command, cwd=self.root, env=environment, check=False).returncode != 0:
            sys.exit("\nGo could not build the uflh program: see above. It must be Go 1.26 or later.\n")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if self.scratch:
            self.scratch.cleanup()


def local_platform() -> str:
    """Return this machine's own tag, which promises nothing of other Linux systems."""
    return next(tag.platform for tag in sys_tags() if not tag.platform.startswith(("manylinux", "musllinux")))
