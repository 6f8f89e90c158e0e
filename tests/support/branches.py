"""The parameters of each branch of a method, from the table of recipes."""

from pyshim._catalogue import routines
from pyshim._witness.table import recipes


def parameters(routine, names):
    """The values of these arguments in each branch's watched call, without repeats. An array gives a tuple."""
    arguments = {argument.name: argument for argument in routines()[routine].arguments}

    def value(name, words):
        numbers = tuple(map(int if arguments[name].type == "int" else float, words))
        return numbers if arguments[name].dimensions else numbers[0]

    branches = recipes()[routine].branches.values()
    givens = [{name: words for call in calls for name, words in call.given.items()} for calls in branches]
    return list(dict.fromkeys(tuple(value(name, given[name]) for name in names.split()) for given in givens))
