"""Small membranes with known answers."""

import numpy as np

from concrete_models.membrane.assembly import Assembly
from concrete_models.membrane.member import BarLayer, LoadingPlate, MembraneBeam
from concrete_models.membrane.mesh import ElementMesh, grid
from concrete_models.membrane.model import Grade, Membrane, Mix

SIDE, THICKNESS = 100.0, 50.0
C30 = Mix(39.83)  # fct = 3.013, Ec = 34080 (Titello 2020, Table 18).


def square(divisions=1):
    lines = np.linspace(0, SIDE, divisions + 1)
    return grid(lines, lines, np.full((divisions, divisions), THICKNESS))


def distorted():
    """Four elements that share a node well off the centre; their sides stay straight."""
    mesh = square(2)
    nodes = mesh.nodes.copy()
    nodes[(nodes == SIDE / 2).all(1)] = 0.63 * SIDE, 0.32 * SIDE
    corners = nodes[mesh.elements[:, :4]]
    nodes[mesh.elements[:, 4:]] = (corners + np.roll(corners, -1, axis=1)) / 2
    return ElementMesh(nodes, mesh.elements, mesh.thickness)


def tractions(mesh, sx, sy, txy=0.0):
    """The nodal forces of a uniform stress on the edges; those of inner sides cancel."""
    forces = np.zeros_like(mesh.nodes)
    for element in mesh.elements:
        for k in range(4):
            side = element[[k, 4 + k, (k + 1) % 4]]
            dx, dy = mesh.nodes[side[2]] - mesh.nodes[side[0]]
            total = THICKNESS * np.array([sx * dy - txy * dx, txy * dy - sy * dx])
            forces[side] += np.outer([1 / 6, 4 / 6, 1 / 6], total)
    return forces.ravel()


def panel(stress, mix=C30, mesh=None, **options):
    """Its load, over SIDE × THICKNESS, is the multiple of ``stress`` that acts."""
    mesh = mesh or square()
    origin, right = (np.flatnonzero((mesh.nodes == p).all(1))[0] for p in ((0, 0), (SIDE, 0)))
    fixed = np.array([2 * origin, 2 * origin + 1, 2 * right + 1])
    load = tractions(mesh, *stress) / (SIDE * THICKNESS)
    return Membrane(mesh, mix, load, fixed, gauge=SIDE, **options)


def strained(membrane, strains):
    """The trial at each of these uniform εx, εy and γxy in turn."""
    assembly = Assembly(membrane)
    memory, (x, y) = assembly.intact(), membrane.mesh.nodes.T
    for ex, ey, gamma in strains:
        trial = assembly.trial(np.column_stack((ex * x + gamma * y, ey * y)).ravel(), memory)
        memory = assembly.remembered(trial, memory)
        yield trial


def short_beam(**changes):
    """A deep beam that fails in shear."""
    given = {
        "span": 1400.0,
        "height": 600.0,
        "width": 150.0,
        "bearing": 150.0,
        "overhang": 220.0,
        "mix": Mix(30.0),
        "loads": (LoadingPlate(500.0, 150.0), LoadingPlate(900.0, 150.0)),
        "layers": (BarLayer(540.0, 1800.0, Grade(550.0), spread=120.0),),
    }
    return MembraneBeam(**given | changes)
