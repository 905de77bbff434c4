import doctest

from conftest import ROOT

import orthoext


def test_the_examples_in_the_manual_say_what_happens() -> None:
    result = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert result.failed == 0
    assert result.attempted >= 15


def test_so_does_that_of_the_package() -> None:
    assert doctest.testmod(orthoext) == (0, 3)
