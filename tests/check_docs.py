"""Run every command and every Python block of the manual as it is written, and fail on an error or a warning.

Each page starts in an empty folder that has the fixtures. Run it with `make check-docs`, or name some pages.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from folders import ROOT

RUN = (
    "edgecasing ",
    "pdflatex ",
    "dot ",
    "cp ",
    "echo ",
    "printf ",
)  # other commands install things, or are the project's own checks
BLOCK = re.compile(r"(?ms)^```(\w*)\n(.*?)^```|^    (\S[^\n]*)$")


def examples(text):
    """Pairs of a kind and its text. A block right after a file's name and a colon is that file."""
    for block in BLOCK.finditer(text):
        if (
            name := re.search(r"`([\w.]+)`:\s+\Z", text[: block.start()])
            if block[1] not in (None, "sh", "python")
            else None
        ):
            yield name[1], block[2]
        elif block[1] == "python":
            yield "python", block[2]
        elif block[1] in (None, "sh"):
            yield from (("sh", line) for line in (block[3] or block[2]).splitlines() if line.startswith(RUN))


def shell(line, folder):
    if not line.startswith("edgecasing edit"):
        done = subprocess.run(["bash", "-o", "pipefail", "-c", line], cwd=folder, capture_output=True, text=True)
        return done.returncode, done.stderr
    editor = subprocess.Popen(
        f"exec {line.partition('#')[0]} --no-browser", shell=True, cwd=folder, stdout=-1, stderr=-1, text=True
    )
    started = editor.stdout.readline().startswith("http")
    said = editor.stderr.readline()
    editor.send_signal(signal.SIGTERM)
    editor.communicate()
    return not started, said


def faults_of(page):
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "fixtures", Path(folder, "fixtures"))
        program = []
        for kind, text in examples(page.read_text(encoding="utf-8")):
            if kind == "python":
                program.append(text)
            elif kind != "sh":
                Path(folder, kind).write_text(text, encoding="utf-8")
            elif (result := shell(text, folder))[0] or "warning:" in result[1]:
                yield f"{page.name}: {text}\n{result[1]}"
        done = subprocess.run([sys.executable, "-c", "\n".join(program)], cwd=folder, capture_output=True, text=True)
        if done.returncode or "Warning" in done.stderr:
            yield f"{page.name}: Python\n{done.stderr}"


def broken_links(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", page.read_text(encoding="utf-8")):
        if not (path := page.parent / target if target else page).exists():
            yield f"{page.name}: there is no {target}"
        elif anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            if anchor not in (re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings):
                yield f"{page.name}: {path.name} has no heading {anchor}"


if __name__ == "__main__":
    os.environ |= {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}", "MPLBACKEND": "agg"}
    pages = [*map(Path, sys.argv[1:])] or [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    faults = [fault for page in pages for fault in (*broken_links(page), *faults_of(page))]
    print(*faults, f"{len(pages)} pages, {len(faults)} faults", sep="\n")
    sys.exit(bool(faults))
