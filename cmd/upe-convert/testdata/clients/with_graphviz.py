import graphviz

assert graphviz.version() >= (2, 43), graphviz.version()
ring = graphviz.Source.from_file("ring.gv")
ring.render(format="png")
ring.render(format="cmapx")
with open("ring.svg", "wb") as picture:
    picture.write(ring.pipe(format="svg"))
