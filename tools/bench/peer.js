// Lays out one of the benchmark's tangled graphs with elkjs or dagre, each with
// its default settings and arrows pointing down, and writes the routes as DOT.
//
//	node peer.js elkjs|dagre FILE
const [peer, file] = process.argv.slice(2);
const size = { width: 54, height: 36 }; // as the files state
const text = require("fs").readFileSync(file, "utf8");
const edges = [...text.matchAll(/^(\w+) -> (\w+)/gm)].map((m) => [m[1], m[2]]);
const nodes = [...new Set(edges.flat())];

const layouts = {
	async elkjs() {
		const ELK = require("elkjs");
		const laid = await new ELK().layout({
			id: "root",
			layoutOptions: { "elk.algorithm": "layered", "elk.direction": "DOWN" },
			children: nodes.map((id) => ({ id, ...size })),
			edges: edges.map(([tail, head], i) => ({ id: "e" + i, sources: [tail], targets: [head] })),
		});
		return laid.edges.map(({ sections: [s] }) => [s.startPoint, ...(s.bendPoints ?? []), s.endPoint]);
	},
	async dagre() {
		const dagre = require("@dagrejs/dagre");
		const g = new dagre.graphlib.Graph().setGraph({});
		nodes.forEach((id) => g.setNode(id, { ...size }));
		edges.forEach(([tail, head]) => g.setEdge(tail, head, {}));
		dagre.layout(g);
		return edges.map(([tail, head]) => g.edge(tail, head).points);
	},
};

layouts[peer]().then((routes) => {
	const lines = routes.map((route, i) => {
		const at = route.map((p) => p.x.toFixed(2) + "," + p.y.toFixed(2));
		// A straight piece is a curve whose controls lie on its ends.
		const spline = at.flatMap((p, k) => (k ? [at[k - 1], p, p] : [p]));
		return `${edges[i].join(" -> ")} [pos="${spline.join(" ")}"]`;
	});
	process.stdout.write(`digraph {\n${lines.join("\n")}\n}\n`);
});
