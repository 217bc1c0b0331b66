"""``kind = "layout"``: a region for which trusses are to be found."""

from stm.layout.inputs import LayoutInputs
from stm.layout.proposal import Proposal


class Layout(LayoutInputs):
    """A region with its supports, loads and materials, for which `find` proposes trusses."""

    def find(self) -> Proposal:
        """Search for trusses, size them and rank them."""
        from stm.layout.search import propose  # Only a search needs the linear programming.

        return propose(self)
