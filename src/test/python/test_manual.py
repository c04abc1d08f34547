"""Follows the tutorial in Python and with the installed command, and the links of every page."""

import os
import re
import sys
from pathlib import Path

import pytest

from samples import ROOT, run

PAGES = [ROOT / "README.md", ROOT / "datasets/README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_tutorial_prints_what_it_shows_and_gives_the_labels_of_the_commands(tmp_path):
    tutorial = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    python, shell = tmp_path / "python", tmp_path / "shell"
    for folder in (python, shell):
        folder.mkdir()
        (folder / "datasets").symlink_to(ROOT / "datasets")
    steps, outputs = (
        re.findall(rf"(?s)```{kind}\n(.*?)```", tutorial) for kind in ("python", "text")
    )
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    commands = re.search(r"(?s)```sh\n(.*?)```", tutorial)[1]

    printed = run(sys.executable, "-uc", "print('\\f')\n".join(steps), cwd=python)
    logged = run("bash", "-ec", commands, cwd=shell, PATH=path)
    again = run("bash", "-ec", commands.split("\nqacluster")[0], cwd=python, PATH=path)

    assert not re.search("(?i)warn|error|failed", logged), logged
    assert "Already done" in again
    assert len(steps) == len(outputs) == printed.count("\f") + 1
    for shown, output in zip(outputs, printed.split("\f")):
        parts = map(re.escape, re.split(r"(?m)^\.\.\.\n", shown))
        assert re.search(".*".join(parts), output, re.DOTALL), f"{shown}\nis not in\n{output}"
    assert len(assignments(shell)) == 6
    assert assignments(python) == assignments(shell)
    for report in re.findall(r"`(results/\S+\.html)`", tutorial):
        assert "Typical" in (python / report).read_text(encoding="utf-8")


def assignments(folder):
    return {
        result.name: [part.read_text("utf-8") for part in sorted(result.glob("assignments/*.csv"))]
        for result in folder.glob("results/[!.]*")
    }


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)
