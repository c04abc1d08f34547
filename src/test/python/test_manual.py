"""Follows the tutorial with the installed command, and the links of every page."""

import os
import re
import sys
from pathlib import Path

import pytest

from samples import ROOT, run

PAGES = [ROOT / "README.md", ROOT / "datasets/README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_tutorial_prints_what_it_shows(tmp_path):
    (tmp_path / "datasets").symlink_to(ROOT / "datasets")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    tutorial = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    blocks = re.findall(r"(?s)```(\w+)\n(.*?)```", tutorial)
    session = printed = ""

    for language, block in blocks:
        if language == "sh":
            printed = run("bash", "-ec", block, cwd=tmp_path, PATH=path)
            assert not re.search("(?i)warn|error|failed", printed), printed
        elif language == "python":
            session += block
            printed = run(sys.executable, "-c", session, cwd=tmp_path)
        else:
            parts = map(re.escape, re.split(r"(?m)^\.\.\.\n", block))
            assert re.search(".*".join(parts), printed, re.DOTALL), f"{block}\nis not in\n{printed}"

    assert {language for language, _ in blocks} == {"sh", "python", "text"}
    for report in re.findall(r"`(results/\S+\.html)`", tutorial):
        assert "Typical" in (tmp_path / report).read_text(encoding="utf-8")


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)
