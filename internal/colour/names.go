package colour

// shadedNames are the X11 colours that also come in shades 1 to 4, as in red3.
const shadedNames = `
	antiquewhite aquamarine azure bisque blue brown burlywood cadetblue chartreuse chocolate coral cornsilk cyan
	darkgoldenrod darkolivegreen darkorange darkorchid darkseagreen darkslategray deeppink deepskyblue dodgerblue
	firebrick gold goldenrod green honeydew hotpink indianred ivory khaki lavenderblush lemonchiffon lightblue
	lightcyan lightgoldenrod lightpink lightsalmon lightskyblue lightsteelblue lightyellow magenta maroon
	mediumorchid mediumpurple mistyrose navajowhite olivedrab orange orangered orchid palegreen paleturquoise
	palevioletred peachpuff pink plum purple red rosybrown royalblue salmon seagreen seashell sienna skyblue
	slateblue slategray snow springgreen steelblue tan thistle tomato turquoise violetred wheat yellow`

// plainNames are the other colours, except gray0 to gray100.
const plainNames = `
	aliceblue aqua beige black blanchedalmond blueviolet cornflowerblue crimson darkblue darkcyan darkgray darkgreen
	darkgrey darkkhaki darkmagenta darkred darksalmon darkslateblue darkslategrey darkturquoise darkviolet dimgray
	dimgrey floralwhite forestgreen fuchsia gainsboro ghostwhite gray greenyellow grey indigo invis lavender
	lawngreen lightcoral lightgoldenrodyellow lightgray lightgreen lightgrey lightseagreen lightslateblue
	lightslategray lightslategrey lime limegreen linen mediumaquamarine mediumblue mediumseagreen mediumslateblue
	mediumspringgreen mediumturquoise mediumvioletred midnightblue mintcream moccasin navy navyblue none oldlace
	olive palegoldenrod papayawhip peru powderblue rebeccapurple saddlebrown sandybrown silver slategrey teal
	transparent violet webgray webgreen webgrey webmaroon webpurple white whitesmoke x11gray x11green x11grey
	x11maroon x11purple yellowgreen`

// schemeSizes gives the most colours of each of Graphviz's Brewer schemes. A
// scheme is named with a size from 3 up to that, as in blues9.
var schemeSizes = []struct {
	names string
	most  int
}{
	{"accent dark2 pastel2 set2", 8},
	{"blues bugn bupu gnbu greens greys oranges orrd pastel1 pubu pubugn purd purples rdpu reds set1 ylgn ylgnbu ylorbr ylorrd", 9},
	{"brbg piyg prgn puor rdbu rdgy rdylbu rdylgn spectral", 11},
	{"paired set3", 12},
}
