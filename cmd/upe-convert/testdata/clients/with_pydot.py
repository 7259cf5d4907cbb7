import pydot

ring, = pydot.graph_from_dot_file("ring.gv")
ring.write_png("ring.gv.png")
ring.write_cmapx("ring.gv.cmapx")
ring.write_svg("ring.svg")

# As networkx does, to learn positions.
drawn, = pydot.graph_from_dot_data(ring.create_dot(prog=["dot", "-Nfontsize=20"]).decode())
for name in "wash", "rinse", "spin", "dry":
    x, y = map(float, drawn.get_node(name)[0].get_pos().strip('"').split(","))
    assert x > 0 and y > 0, (name, x, y)
