"""No file of the package imports itself, however many others lie between."""

from graphlib import TopologicalSorter

import grimp


def test_there_is_no_circle_among_files():
    graph = grimp.build_graph("grader", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(imports) > 100
