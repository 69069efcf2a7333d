# Hooks for https://pre-commit.com; docs/recipes.md tells how to use them.
- id: dot-canon
  name: draw graphs
  description: Draws each staged DOT file to FILE.svg, keeping the arrangement of the old picture.
  language: golang
  entry: dot-canon -O
  args: [-Tsvg, --steady]
  files: \.(gv|dot)$
  require_serial: true
- id: dot-canon-markdown
  name: draw graphs in Markdown
  description: Draws the dot blocks of each staged Markdown file, and shows each picture after its block.
  language: golang
  entry: dot-canon --markdown
  args: [--steady]
  files: \.(md|markdown)$
  require_serial: true
