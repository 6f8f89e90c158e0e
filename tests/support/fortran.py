"""Build and run Fortran programs against the installed library."""

import os
import subprocess
import sys
import textwrap

from pyshim._paths import INCLUDE_DIR, LIBRARY_DIR


def build(folder, source, *flags, name="main.f90", library="g05"):
    """Compile source text, or the file that a Path names, and return the executable."""
    if isinstance(source, str):
        text = textwrap.dedent(source) if name.lower().endswith("90") else source
        source = folder / name
        source.write_text(text)
    program = folder / f"{source.stem}.exe"
    link = [f"-L{LIBRARY_DIR}", f"-Wl,-rpath,{LIBRARY_DIR}", f"-l{library}"]
    command = ["gfortran", *flags, f"-I{INCLUDE_DIR}", str(source), "-o", str(program), *link]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return program


def execute(*command, cwd=None, stdin=None, env=None, check=True):
    environment = os.environ | (env or {})
    done = subprocess.run(command, cwd=cwd, input=stdin, env=environment, capture_output=True, text=True, timeout=300)
    assert not check or done.returncode == 0, done.stdout + done.stderr
    return done


def run(folder, source, *flags, name="main.f90", library="g05", **options):
    """Build and run a program; the options are those of `execute`."""
    return execute(build(folder, source, *flags, name=name, library=library), cwd=folder, **options)


def run_python(folder, code, **options):
    """Run code in a new interpreter, outside the checkout."""
    return execute(sys.executable, "-c", textwrap.dedent(code), cwd=folder, **options)
