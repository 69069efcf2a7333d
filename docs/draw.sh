#!/bin/sh
# Redraws the pictures of the examples and the docs. With --check, it only
# tests that they are current.
#
# One picture is Graphviz's own, and differs between its versions. It is left
# alone here; after a change to its graph, redraw it with the version that the
# README names:
#
#	dot -Tsvg -o docs/pictures/shop-schema-dot.svg examples/shop-schema.gv
set -e
cd "$(dirname "$0")/.."
bin=$(mktemp -d)
trap 'rm -r "$bin"' EXIT
go build -o "$bin" ./cmd/dot-canon
PATH=$bin:$PATH

dot-canon "$@" -Tsvg -O examples/*.gv
for layout in ri visibility; do
	dot-canon "$@" -K$layout -Tsvg -o docs/pictures/flat-$layout.svg examples/flat.gv
done

dot-canon "$@" -Tsvg -O docs/pictures/*.gv
dot-canon "$@" --rectilinear -Tsvg -o docs/pictures/enclave-rectilinear.svg docs/pictures/enclave.gv
dot-canon "$@" -q --diff docs/pictures/diff/old.gv -Tsvg -o docs/pictures/diff.svg docs/pictures/diff/new.gv

cd docs/constructions
while read -r picture graph flags; do
	# shellcheck disable=SC2086
	dot-canon "$@" $flags -Tsvg -o "$picture.svg" "$graph.gv"
done <<EOF
two-one triangulation -Kshift --grid --show order
two-two proper -Kri --grid --method transversal --show order
three-one proper -Kri --grid --method three-one --show order
three-two disk -Kri --grid --method five-canonical --show order
rectdual-three-one proper -Krectdual --grid --method three-one --show order
rectdual-four-canonical proper -Krectdual --grid --method four-canonical --show labeling
rectdual-contraction proper -Krectdual --grid --method contraction --show labeling
ri-three-one proper -Kri --grid --method three-one --show rectangles
ri-transversal proper -Kri --grid --method transversal --show labeling
ri-five-canonical disk -Kri --grid --method five-canonical --show rectangles
visibility-four-canonical triangulation -Kvisibility --grid --method four-canonical
visibility-st triangulation -Kvisibility --grid --method st
shift triangulation -Kshift --grid
schnyder triangulation -Kschnyder --grid --show realizer
decomposition prism -Kconvex --grid --show order
realizer prism -Kconvex --grid --show realizer
angles prism -Kconvex --grid --show labeling
orderly-tree prism -Kconvex --grid --show spanning-tree
EOF
