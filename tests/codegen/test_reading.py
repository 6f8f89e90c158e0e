"""The build reads an entry exactly, or refuses it."""

from pathlib import Path

import pytest
from codegen import bodies
from codegen.interfaces import interface_of
from codegen.source import ROOT, procedures


def read(*declarations, header="subroutine f(n, x)"):
    text = "\n".join([header, "    integer, intent(in) :: n", *declarations, "end subroutine f", ""])
    (procedure,) = procedures(Path("made_up.f90"), text)
    procedure.require_plain()
    return procedure


def test_a_dimension_attribute_gives_the_shape():
    assert read("real(dp), dimension(n, 2), intent(in out) :: x").arguments[1].dimensions == ("n", "2")
    assert read("real(dp), dimension(2), intent(in) :: x(n)").arguments[1].dimensions == ("n",)


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        (["real(dp), value :: x"], "value on x"),
        (["real(dp), intent(in), optional :: x"], "optional on x"),
        (["real(dp), pointer :: x"], "pointer on x"),
        (["real(dp), intent(in) :: x(:)"], "assumed shape of x"),
        (["complex(sp), intent(in) :: x"], r"complex\(sp\)"),
        (["real(dp) :: x", "value :: x"], "give value"),
        (["real(dp) :: x", "dimension x(n)"], "give dimension"),
        (["real(dp) x"], "cannot find the declaration"),
    ],
)
def test_what_it_does_not_understand_is_refused(lines, named):
    with pytest.raises(SystemExit, match=named):
        read(*lines)


def test_a_binding_is_refused():
    with pytest.raises(SystemExit, match="bind"):
        read("real(dp), intent(in) :: x", header="subroutine f(n, x) bind(c)")


def test_a_folder_needs_a_row():
    assert interface_of(ROOT / "legacy_api/imsl/state/new.f90").vendor == "imsl"
    with pytest.raises(SystemExit, match="no row"):
        interface_of(ROOT / "legacy_api/imsl/new/new.f90")


def test_a_twin_differs_in_its_name_and_its_imports_alone():
    text = """\
!! double: dnordf
function anordf(x) result(p)
    use g05_kinds, only: sp, wp => sp
    use other, only: table => single_table
    real(wp), intent(in) :: x
    real(sp) :: p
    p = work(x, table, "anordf")
end function anordf
"""
    path = Path("made_up.f90")
    source = bodies.twin_source(text, *procedures(path, text))
    (twin,) = procedures(path, source)
    assert (twin.name, twin.arguments[0].type, twin.result.type) == ("dnordf", "real", "single")
    assert "table => double_table" in source
    assert '"dnordf"' in source
    assert bodies.twin_source(text.replace(", wp => sp", ""), *procedures(path, text)) is None
