"""The generators and seeds of each source, and the calls that start them. Keys name these, so none may change."""

from typing import NamedTuple

#: The variables that a seeding hands on to a recipe.
SHARED = ("state", "igen", "iseed", "dseed")
#: The longest STATE is that of a Mersenne Twister that may skip ahead.
STATE_LENGTH = 1260


class Source(NamedTuple):
    """`generators` has the calls that start each, with a place for the seed."""

    generators: dict[str, str]
    seeds: tuple[str, ...]


def _state(genid: int, subid: int = 1) -> str:
    return f"g05kff genid={genid} subid={subid} seed={{seed}} lseed=1 state={STATE_LENGTH}*0 lstate={STATE_LENGTH}"


def _imsl(option: int, emptying: str = "") -> str:
    # RNSET leaves a table that is already filled.
    return f"rnopt iopt={option}\n{emptying}\nrnset iseed={{seed}}"


_SHUFFLES = "rnses table=128*-1\ndrnses table=128*-1"
_TABLES = {2: _SHUFFLES, 4: _SHUFFLES, 6: _SHUFFLES, 7: "rnsef iarray=1565*-1"}
_TABLES |= {8: "rnse32 mtable=1000 624*0", 9: "rnse64 mtable=1000 312*0"}
_SEEDS = ("1762543", "1", "2147483646")

SOURCES = {
    "state": Source({str(genid): _state(genid) for genid in range(1, 7)} | {"2.273": _state(2, 273)}, _SEEDS),
    "mark20": Source(
        {str(igen): f"g05kbf igen={igen} iseed={{seed}} 9324783 42344 742355" for igen in (0, 1, 2, 273)},
        ("1762543", "1", "16000001"),
    ),
    "mark19": Source({"O": "g05cbf i={seed}", "W": "g05zaf cgen='W'\ng05cbf i={seed}"}, ("0", "1762543", "987654321")),
    "imsl": Source(
        {str(option): _imsl(option, _TABLES.get(option, "")) for option in range(1, 10)}, ("123457", *_SEEDS[1:])
    ),
    "dseed": Source({"1": ""}, ("123457", *_SEEDS[1:])),
    "none": Source({"-": ""}, ("-",)),
}
