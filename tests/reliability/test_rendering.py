from typing import ClassVar

import pytest

from reliability.base.rendering import render
from tests.support.hanger import Hanger, hanger


class Drawn(Hanger):
    """Its own renderer is any module with a function of one argument."""

    _renderer: ClassVar[str] = "builtins"


def test_a_kind_with_its_own_renderer_keeps_the_forms_of_every_structure():
    model = Drawn(**hanger().stated())
    assert render(model, "type") is Drawn
    assert "rods.diameter" in model._repr_html_()


def test_a_missing_form_is_named():
    with pytest.raises(AttributeError, match="Hanger has the form 'sculpture'"):
        render(hanger(), "sculpture")
