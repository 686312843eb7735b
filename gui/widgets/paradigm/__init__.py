"""A word's forms, laid out as in a grammar book."""

from gui.widgets.paradigm.pane import ParadigmPane
from gui.widgets.paradigm.table import Spot, Table, differing_cells, table_of

__all__ = ["ParadigmPane", "Spot", "Table", "differing_cells", "table_of"]
