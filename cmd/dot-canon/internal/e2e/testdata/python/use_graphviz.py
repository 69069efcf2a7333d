import json
import os

import graphviz

assert graphviz.version() == (12, 1, 2)

g = graphviz.Digraph("tea")
g.edges([("kettle", "pot"), ("pot", "cup"), ("kettle", "cup")])
os.rename(g.render(), "tea.pdf")
os.rename(g.render(format="png", renderer="cairo", formatter="gd"), "tea.png")
g.render(outfile="tea.svg")

g.attr(canon_layout="visibility")
assert "canon_layout=visibility" in g.pipe(format="dot", encoding="utf-8")

# Graphviz writes five digits, so the nodes get a width that keeps their places whole.
pinned = graphviz.Graph(engine="neato", node_attr={"width": "1"})
pinned.node("left", pos="0,0")
pinned.node("right", pos="200,0")
left, right = json.loads(pinned.pipe(format="json", neato_no_op=2))["objects"]
assert float(right["pos"].split(",")[0]) - float(left["pos"].split(",")[0]) == 200
