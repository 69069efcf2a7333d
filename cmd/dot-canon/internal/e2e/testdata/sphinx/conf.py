import os
import sys

sys.path.insert(0, os.path.dirname(__file__))
project = "Tea"
extensions = ["sphinx.ext.autodoc", "sphinx.ext.graphviz", "sphinx.ext.inheritance_diagram"]
