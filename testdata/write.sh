#!/bin/sh
# Stores what a release writes: write.sh PROGRAM RELEASE
set -e
program=$(realpath "$1")
cd "$(dirname "$0")"
mkdir "written/$2"
while read -r source name flags; do
	# shellcheck disable=SC2086
	"$program" $flags -o "written/$2/$source.$name.gv" "sources/$source.gv"
done <<END
shapes auto
shapes planar -Kplanar
shapes rectdual -Krectdual
shapes ri -Kri
shapes visibility -Kvisibility
shapes convex -Kconvex
shapes schnyder -Kschnyder
shapes shift -Kshift
shapes inverted -y
shapes dark --theme dark
shapes xdot -Txdot
rooms auto
rooms rectdual -Krectdual
rooms filled -Krectdual --fill --gap 6
rooms map -Krectdual --theme map
rooms grid-rooms -Krectdual --grid
rooms grid-bars -Kvisibility --grid
rooms grid-points -Kschnyder --grid --show realizer
rooms rectangles -Kri --show rectangles
regions map
regions dimensions --show dimensions
text layered -Klayered
text visibility -Kvisibility --sorted
END
