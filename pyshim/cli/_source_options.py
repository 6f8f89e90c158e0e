"""The options that say how sources are read, for the commands that scan them."""

import argparse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument(
        "-I", dest="include", action="append", default=[], metavar="FOLDER", help="where INCLUDE files are"
    )
    parser.add_argument(
        "-D", dest="define", action="append", default=[], metavar="NAME[=VALUE]", help="a macro for the preprocessor"
    )
    parser.add_argument("--integer-8", action="store_true", help="the code is built with 64-bit default integers")
    parser.add_argument("--real-8", action="store_true", help="the code is built with 64-bit default reals")
    parser.add_argument(
        "--line-length", type=int, metavar="N", help="the last column of fixed form (72; 0 for no limit)"
    )
    parser.add_argument("--form", choices=["fixed", "free"], help="the source form, if suffix and text mislead")


def flags_of(options: argparse.Namespace) -> list[str]:
    """Return the flags that tell gfortran the same."""
    if options.line_length is not None and options.line_length != 0 and options.line_length < 7:
        raise ValueError(f"--line-length must be at least 7, or 0 for no limit, not {options.line_length}")
    for macro in options.define:
        if not macro.partition("=")[0].isidentifier():
            raise ValueError(f"-D takes NAME or NAME=VALUE, not {macro!r}")
    flags = [f"-I{folder}" for folder in options.include] + [f"-D{macro}" for macro in options.define]
    flags += ["-fdefault-integer-8"] * options.integer_8 + ["-fdefault-real-8", "-fdefault-double-8"] * options.real_8
    flags += [f"-ffixed-line-length-{options.line_length}"] * (options.line_length is not None)
    flags += [f"-f{options.form}-form"] * (options.form is not None)
    return flags
