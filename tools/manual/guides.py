"""What the guides say of each routine, so that its page repeats no fact by hand."""

import re
from collections import defaultdict
from functools import cache
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"
#: They name routines as examples, or name them all.
_NOT_ABOUT_ROUTINES = ("routines", "porting", "architecture", "performance", "scan", "witness", "linking")


def names_in(text: str) -> set[str]:
    """The words in capitals, in lower case. ``G05SKF, SMF`` names two routines."""
    names = set(re.findall(r"\b[A-Z][A-Z0-9]+\b", text))
    for chapter, rest in re.findall(r"\b([A-Z]\d\d)([A-Z]{3}(?:(?:,| and| or) [A-Z]{3}\b)+)", text):
        names |= {chapter + each for each in re.findall("[A-Z]{3}", rest)}
    return {name.lower() for name in names}


@cache
def _sections() -> list[tuple[str, str]]:
    """A link from a routine's page, and the text, of each section."""
    found = []
    for page in sorted(DOCS.glob("*.md")):
        if page.stem not in _NOT_ABOUT_ROUTINES:
            parts = re.split(r"^#+ (.*)\n", re.sub(r"```.*?```", "", page.read_text(), flags=re.S), flags=re.M)
            for heading, text in zip(parts[1::2], parts[2::2], strict=True):
                anchor = re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
                title = heading if heading == parts[1] else f"{parts[1]} / {heading}"
                found.append((f"[{title}](../{page.name}#{anchor})", text))
    return found


@cache
def mentions() -> dict[str, list[str]]:
    """The links to the sections that name each routine."""
    links = defaultdict(list)
    for link, text in _sections():
        for name in names_in(text):
            links[name].append(link)
    return dict(links)


@cache
def methods() -> dict[str, str]:
    """The Method cell of each table whose rows begin with routines. A row for several is named by them."""
    found: dict[str, str] = {}
    for _, text in _sections():
        for table in re.findall(r"(?:^\|.*\n)+", text, re.M):
            head, _, *rows = (re.split(r" *(?<!\\)\| *", line)[1:-1] for line in table.splitlines())
            for row in rows if "Method" in head[1:] else ():
                method = re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", row[head.index("Method")])
                found |= dict.fromkeys(names_in(row[0]), f"{row[0]}: {method}")
    return found
