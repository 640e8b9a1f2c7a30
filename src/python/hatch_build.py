"""Puts the single-file program into the wheel.

MACROTHEORY_RUNTIME names another platform than this one, and MACROTHEORY_SINGLE_FILE a file that is already published for it.
"""

import os
import platform
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# .NET's name for each platform, and pip's. The versions of glibc and macOS are those that the program needs.
WHEEL_PLATFORMS = {
    "linux-x64": "manylinux_2_27_x86_64",
    "linux-arm64": "manylinux_2_27_aarch64",
    "osx-x64": "macosx_12_0_x86_64",
    "osx-arm64": "macosx_12_0_arm64",
    "win-x64": "win_amd64",
}
SYSTEMS = {"Linux": "linux", "Darwin": "osx", "Windows": "win"}
PROCESSORS = {"x86_64": "x64", "AMD64": "x64", "aarch64": "arm64", "arm64": "arm64"}

SDK_ADVICE = "Install it from https://dotnet.microsoft.com/download, or install a ready-made wheel, which needs no .NET."


class SingleFileHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return

        runtime = os.environ.get("MACROTHEORY_RUNTIME") or this_runtime()
        if runtime not in WHEEL_PLATFORMS:
            raise SystemExit(f"macrotheory cannot be built for {runtime}, only for {', '.join(WHEEL_PLATFORMS)}.")

        name = "macrotheory.exe" if runtime.startswith("win") else "macrotheory"
        program = os.environ.get("MACROTHEORY_SINGLE_FILE") or publish(Path(self.root).parents[1], runtime) / name
        if not os.path.isfile(program):
            raise SystemExit(f"{program}: there is no such file. Give MACROTHEORY_SINGLE_FILE as a full path.")

        build_data["force_include"][str(program)] = f"macrotheory/bin/{name}"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{WHEEL_PLATFORMS[runtime]}"


def this_runtime() -> str:
    system, processor = platform.system(), platform.machine()
    return f"{SYSTEMS.get(system, system)}-{PROCESSORS.get(processor, processor)}"


def publish(checkout: Path, runtime: str) -> Path:
    """Builds the single file, and returns its folder."""
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        raise SystemExit(f"Building macrotheory needs the .NET 10 SDK, but there is no dotnet on the PATH. {SDK_ADVICE}")

    # In the checkout, this fails unless an SDK satisfies global.json.
    if subprocess.run([dotnet, "--version"], cwd=checkout, capture_output=True).returncode != 0:
        raise SystemExit(f"Building macrotheory needs the .NET 10 SDK, which {dotnet} does not have. {SDK_ADVICE}")

    # A build server would outlive pip, which removes the checkout under it.
    options = ["-p:PublishProfile=single-file", "-r", runtime, "-p:RunAnalyzers=false", "--disable-build-servers"]
    if subprocess.run([dotnet, "publish", "src/MacroTheory.Cli", *options], cwd=checkout).returncode != 0:
        raise SystemExit("macrotheory could not be built: dotnet publish failed, for the reason above.")
    return checkout / "artifacts" / runtime
