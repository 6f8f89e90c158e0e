"""The variables of loaded modules and COMMON blocks."""

import pickle
import pydoc

import numpy as np
import pytest

import pyshim

SOURCE = """
module tank
    integer, parameter :: sizes(2) = [3, 4]
    character(*), parameter :: label = "tank"
    double precision :: level = 0.5d0
    real, allocatable :: grid(:, :)
    character(3), allocatable :: tags(:)
    real, pointer :: loose
end
subroutine look(text, numbers)
    use tank
    character(20), intent(out) :: text
    double precision, intent(out) :: numbers(6)
    character method*(2 * 4), gases(3)*4
    integer size, lambda
    real*16 wide
    double precision width
    common /solver/ method, gases /packed/ size, width, lambda, table(2, 3), wide // nstock
    text = method // gases(1) // gases(2) // gases(3)
    numbers = [double precision :: size, width, lambda, table(2, 1), nstock, level]
    if (allocated(grid)) numbers(6) = grid(1, 2)
    nstock = nstock + 1
end
subroutine other
    common kount, more
end
"""


@pytest.fixture(params=["", "-fno-align-commons"])
def model(write, request):
    return pyshim.load(write("model.f90", SOURCE), flags=request.param, fresh=True)


def test_text_is_replaced_and_padded(model):
    model.solver.method = "IMPLICIT"
    model.solver.method = "EULER"
    model.solver.gases = ["N2", "O2", "CO2 and more"]
    assert model.look()[0] == b"EULER   N2  O2  CO2"
    model.solver.gases[1:] = "X"
    model.solver.method[...] = b"RK"
    assert model.look()[0] == b"RK      N2  X   X"
    assert model.solver.method == "RK" != model.tank.label
    assert model.solver.method.item() == model.solver.method.tobytes() == b"RK      "
    assert (model.solver.gases == "X").tolist() == [False, True, True]


def test_each_member_is_where_fortran_has_it_under_any_spelling(model):
    block = model.PACKED
    block.SIZE, block.width, block.lambda_, model.blank_common.nstock = 3, 2.5, 7, 9
    block.table[1, 0] = 4
    assert model.look()[1].tolist() == [3, 2.5, 7, 4, 9, 0.5]
    assert (block.size_bn, getattr(block, "lambda"), model.blank_common.kount, model.blank_common.more) == (3, 7, 10, 0)


def test_a_scalar_is_a_value_that_can_still_be_set_through(model):
    before = model.blank_common.nstock
    model.look()
    model.blank_common.nstock += 1
    assert (before, model.blank_common.nstock) == (0, 2)
    model.tank.level[...] = 4
    assert model.look()[1][5] == 4
    assert (f"{model.tank.level:.1f}", {model.tank.level}, np.array([model.tank.level]).shape) == ("4.0", {4}, (1,))
    assert type(pickle.loads(pickle.dumps(before))) is np.int32


def test_allocatable_arrays_take_the_shape_of_their_value(model):
    tank = model.tank
    assert tank.grid is None
    tank.grid = [[1, 2, 3], [4, 5, 6]]
    tank.grid = tank.grid[1:, :2]
    assert model.look()[1][5] == 5
    tank.grid, tank.tags = None, ["a", "bcde"]
    assert (model.look()[1][5], tank.tags.tolist(), tank.sizes.tolist()) == (0.5, [b"a  ", b"bcd"], [3, 4])


@pytest.mark.parametrize(
    ("holder", "name", "value", "error", "message"),
    [
        ("packed", "widht", 1, AttributeError, "no variable 'widht'; did you mean 'width'"),
        ("packed", "table", np.ones((3, 2)), ValueError, r"table has shape \(2, 3\), but the value has shape \(3, 2"),
        ("packed", "width", [1, 2], ValueError, r"width has shape \(\)"),
        ("packed", "size", 2**31, ValueError, "size is INTEGER, which cannot hold 2147483648"),
        ("packed", "size", np.nan, ValueError, "cannot hold nan"),
        ("packed", "width", None, TypeError, "cannot hold None"),
        ("packed", "wide", 1, AttributeError, r"REAL\*16, which NumPy lacks"),
        ("solver", "method", 3, TypeError, "method is CHARACTER"),
        ("tank", "sizes", 1, AttributeError, "PARAMETER"),
        ("tank", "loose", 1, AttributeError, "pointer"),
    ],
)
def test_a_bad_assignment_is_named_and_changes_nothing(model, holder, name, value, error, message):
    with pytest.raises(error, match=message):
        setattr(getattr(model, holder), name, value)
    assert model.look()[1].tolist() == [0, 0, 0, 0, 0, 0.5]


def test_help_lists_routines_blocks_and_variables(model):
    text = pydoc.render_doc(model)
    for line in ["look() -> text, numbers", "packed: COMMON /packed/", "table(2, 3): REAL", "gases(3): CHARACTER*4"]:
        assert line in text
    with pytest.raises(AttributeError, match=r"did you mean packed\.width"):
        _ = model.width
