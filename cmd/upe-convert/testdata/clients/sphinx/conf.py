extensions = ["sphinx.ext.graphviz"]
html_theme = "basic"
