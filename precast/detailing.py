"""The least concrete class and the rules on a wall's mesh."""

from collections.abc import Iterator

from concrete_models.codes.aci318_19 import walls as aci
from concrete_models.codes.en1992_2004 import walls as en
from concrete_models.codes.limits import at_least, at_most
from concrete_models.codes.nbr6118_2023 import walls as nbr
from precast.codes import CODES
from precast.model.materials import Mesh
from reliability.model.checks import Rule
from reliability.text import Text
from reliability.units.amounts import LENGTH, Amount

_PRACTICE = "Cordeiro (2016); ACI 318"


def strength_rule(code: str, fc: Amount) -> Rule:
    least, clause = CODES[code].least_strength, CODES[code].clauses["strength"]
    return at_least("concrete:class", Text("Least concrete strength"), clause, fc, least)


def mesh_rules(code: str, mesh: Mesh, thickness: float) -> Iterator[Rule]:
    """NBR 6118 has no rules for precast walls, so it takes those of Brazilian practice."""
    vertical = horizontal = aci.LEAST_RATIO
    spacing = aci.greatest_spacing(thickness, mesh.exposure == "exterior")
    clauses, single = ("11.6.1", "11.6.1", "11.7.2.2", "11.7.2.3"), aci.ONE_LAYER_THICKNESS
    if code.startswith("NBR"):
        clauses, single = (_PRACTICE,) * 4, nbr.ONE_LAYER_THICKNESS
    if code.startswith("EN"):
        vertical, spacing = en.LEAST_VERTICAL_RATIO, en.greatest_spacing(thickness)
        horizontal = en.least_horizontal_ratio(mesh.area / thickness)
        clauses = ("9.6.2(1)", "9.6.3(1)", "9.6.2(3)", "9.6.2(2)")
        most = en.GREATEST_VERTICAL_RATIO * thickness
        yield at_most("mesh:most", Text("Greatest vertical steel"), clauses[0], mesh.area, most)

    across = mesh.area if mesh.horizontal_area is None else mesh.horizontal_area
    title = Text("Least vertical steel")
    yield at_least("mesh:vertical", title, clauses[0], mesh.area, vertical * thickness)
    title = Text("Least horizontal steel")
    yield at_least("mesh:horizontal", title, clauses[1], across, horizontal * thickness)

    title = Text("Spacing of the bars")
    if mesh.spacing is None:
        detail = Text("No spacing is stated. It may be at most {limit}.", limit=LENGTH(spacing))
        yield Rule("mesh:spacing", title, clauses[2], "not checked", detail)
    else:
        yield at_most("mesh:spacing", title, clauses[2], mesh.spacing, spacing)

    if mesh.layers == 1 and code.startswith("EN"):
        detail = Text("Where the least steel governs, half of it belongs at each face.")
        yield Rule(
            "mesh:layers", Text("One central mesh"), clauses[3], "fail", detail, binding=False
        )
    elif mesh.layers == 1:
        title = Text("Thickness with one central mesh")
        yield at_most("mesh:layers", title, clauses[3], LENGTH(thickness), single)
