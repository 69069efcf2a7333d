import networkx
import pydot

g = pydot.Dot("tea", graph_type="digraph")
for tail, head in [("kettle", "pot"), ("pot", "cup"), ("kettle", "cup")]:
    g.add_edge(pydot.Edge(tail, head))
g.write_svg("tea.svg")
g.write_png("tea.png")
g.write_pdf("tea.pdf")

tree = networkx.balanced_tree(2, 2, create_using=networkx.DiGraph)
pos = networkx.nx_pydot.pydot_layout(tree, prog="dot")
assert all(pos[parent][1] > pos[child][1] for parent, child in tree.edges), pos

cube = networkx.cubical_graph()
for prog in ["dot", "neato"]:
    assert len(set(networkx.nx_pydot.pydot_layout(cube, prog=prog).values())) == 8
