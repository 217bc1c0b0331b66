"""The forms that the editions' rules on a mesh take. Each edition gives its limits, in mm."""

from concrete_models.codes.limits import at_least, at_most
from precast.model.materials import Mesh
from reliability.model.checks import Rule
from reliability.text import Text
from reliability.units.amounts import LENGTH


def vertical_rule(mesh: Mesh, least: float, clause: str) -> Rule:
    """Compare the vertical steel with the ``least`` area, in mm²/mm."""
    return at_least("mesh:vertical", Text("Least vertical steel"), clause, mesh.area, least)


def horizontal_rule(mesh: Mesh, least: float, clause: str) -> Rule:
    """Compare the horizontal steel with the ``least`` area, in mm²/mm."""
    area = mesh.area if mesh.horizontal_area is None else mesh.horizontal_area
    return at_least("mesh:horizontal", Text("Least horizontal steel"), clause, area, least)


def spacing_rule(mesh: Mesh, greatest: float, clause: str) -> Rule:
    """Compare the spacing with the ``greatest`` allowed, if the case states it."""
    title = Text("Spacing of the bars")
    if mesh.spacing is None:
        detail = Text("No spacing is stated. It may be at most {limit}.", limit=LENGTH(greatest))
        return Rule("mesh:spacing", title, clause, "not checked", detail)
    return at_most("mesh:spacing", title, clause, mesh.spacing, greatest)


def one_layer_rule(thickness: float, greatest: float, clause: str) -> Rule:
    """Compare the thickness with the ``greatest`` that one central mesh may reinforce."""
    title = Text("Thickness with one central mesh")
    return at_most("mesh:layers", title, clause, LENGTH(thickness), greatest)
