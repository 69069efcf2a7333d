// Package algo is the parent of the packages that hold the mathematics. They
// work on integer-indexed plane graphs and know nothing of DOT or fonts.
//
// A drawing takes four steps:
//
//   - planarity embeds a graph as a plane.Graph;
//   - cut tests a theorem's precondition, and augment adds edges to meet it;
//   - order builds the graph up from one edge, and rel and schnyder turn that
//     into labelings and trees;
//   - rectdual, ri, visibility, straight and schnyder place it on the grid.
//
// Every construction takes linear time, and has a Check that tests its result
// against the definition.
package algo
