"use strict";
(() => {
const root = document.documentElement;
const ui = Object.fromEntries([...document.querySelectorAll("[data-part]")].map(e => [e.dataset.part, e]));
const stage = ui.stage, svg = stage.querySelector("svg");
const directed = root.dataset.directed === "true";
const clamp = (v, low, high) => Math.min(Math.max(v, low), high);
const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

// Strings among the children become text, never markup.
function element(tag, ...children) {
	const e = document.createElement(tag);
	e.append(...children);
	return e;
}

function svgElement(tag, attributes, ...children) {
	const e = document.createElementNS(svg.namespaceURI, tag);
	for (const [name, value] of Object.entries(attributes)) e.setAttribute(name, value);
	e.append(...children);
	return e;
}

// ---- The graph, as the picture tells it. Boxes are in the units of its viewBox.

const whole = (({x, y, width, height}) => ({x, y, w: width, h: height}))(svg.viewBox.baseVal);
const numbered = [], nodeOf = new Map();
const nodeAt = i => numbered[i] ??= {needs: [], needed: []}; // an invisible node has no more than this
const drawing = svg.querySelector("g.graph");
const placing = drawing?.transform.baseVal.consolidate()?.matrix ?? new DOMMatrix();
for (const g of svg.querySelectorAll("g.node")) {
	const node = nodeAt(+g.classList[1].slice(1)), b = g.getBBox(), link = g.querySelector("a");
	const [p, q] = [[b.x, b.y], [b.x + b.width, b.y + b.height]].map(([x, y]) => new DOMPoint(x, y).matrixTransform(placing));
	const lines = [...g.querySelectorAll("text")].map(t => t.textContent.replace(/\s+/g, " ").trim()).filter(Boolean);
	node.name = g.querySelector("title").textContent;
	node.label = lines.slice(0, lines.length > 2 ? 1 : 2).join(" ") || node.name;
	node.lines = lines;
	node.words = [node.name, ...lines].join(" ").toLowerCase();
	node.box = {x: Math.min(p.x, q.x), y: Math.min(p.y, q.y), w: Math.abs(q.x - p.x), h: Math.abs(q.y - p.y)};
	node.link = link?.getAttribute("xlink:href");
	node.tip = link?.getAttribute("xlink:title");
	node.group = g;
	nodeOf.set(g, node);
}
const nodes = [...nodeOf.values()], edgeGroups = svg.querySelectorAll("g.edge");
for (const group of edgeGroups) {
	const [tail, head] = group.classList[1].slice(1).split("_").map(i => nodeAt(+i));
	tail.needs.push({group, to: head});
	head[directed ? "needed" : "needs"].push({group, to: tail});
}
const centreOf = b => ({x: b.x + b.w / 2, y: b.y + b.h / 2});
function around(list) {
	let x = Infinity, y = Infinity, right = -Infinity, bottom = -Infinity;
	for (const {box: b} of list) {
		x = Math.min(x, b.x), y = Math.min(y, b.y), right = Math.max(right, b.x + b.w), bottom = Math.max(bottom, b.y + b.h);
	}
	return {x, y, w: right - x, h: bottom - y};
}

// ---- The camera. A point p of the picture is at p * view.k + (view.x, view.y) in the window.
//
// Painting thousands of edges takes longer than a frame. So a little more than the
// window is painted once, a gesture only moves that sheet, and it is painted again
// when the gesture rests or has gone beyond it.

const NATURAL = 96 / 72; // pixels to a point
const LEGIBLE = 0.33 * NATURAL; // the least scale at which labels can be read
const SPARE = 0.4; // of the window, painted beyond each side
const REST = 140; // milliseconds
let view = {x: 0, y: 0, k: 1}, sheet = null, frame = 0, resting = 0, flight = null, untouched = true;

function paint() {
	const left = -Math.round(SPARE * innerWidth), top = -Math.round(SPARE * innerHeight);
	const w = innerWidth - 2 * left, h = innerHeight - 2 * top, {x, y, k} = view;
	stage.toggleAttribute("data-far", k < LEGIBLE / 3); // lines are so thin then that they need little fading
	sheet = {x, y, k, left, top, w, h};
	svg.setAttribute("viewBox", `${(left - x) / k} ${(top - y) / k} ${w / k} ${h / k}`);
	Object.assign(svg.style, {width: w + "px", height: h + "px", transform: `translate(${left}px, ${top}px)`});
	showTags();
}

function show(now) {
	frame = 0;
	if (flight) {
		const t = clamp((now - (flight.start ??= now)) / flight.time, 0, 1);
		view = between(flight.from, flight.to, 1 - (1 - t) ** 3);
		if (t < 1) frame = requestAnimationFrame(show);
		else view = flight.to, flight = null;
	}
	const s = view.k / sheet.k, x = view.x + (sheet.left - sheet.x) * s, y = view.y + (sheet.top - sheet.y) * s;
	const seen = onScreen(whole);
	const covered = x <= Math.max(seen.x, 0) && x + sheet.w * s >= Math.min(seen.x + seen.w, innerWidth) &&
		y <= Math.max(seen.y, 0) && y + sheet.h * s >= Math.min(seen.y + seen.h, innerHeight);
	clearTimeout(resting);
	if (covered && s < 3) {
		svg.style.transform = `translate(${x}px, ${y}px) scale(${s})`;
		resting = setTimeout(paint, REST);
	} else {
		paint();
	}
	const percent = 100 * view.k / NATURAL;
	ui.zoom.textContent = percent.toFixed(percent < 3 ? 1 : 0) + "%";
	showOverview();
}

// The scale changes evenly, and the point that both views have in one place stays there.
function between(a, b, t) {
	const k = a.k * (b.k / a.k) ** t, u = Math.abs(b.k - a.k) < 1e-9 ? t : (k - a.k) / (b.k - a.k);
	return {x: a.x + (b.x - a.x) * u, y: a.y + (b.y - a.y) * u, k};
}

const onScreen = b => ({x: b.x * view.k + view.x, y: b.y * view.k + view.y, w: b.w * view.k, h: b.h * view.k});

function move(to, gently) {
	const KEPT = 60; // pixels of the picture that stay in the window
	to.x = clamp(to.x, KEPT - (whole.x + whole.w) * to.k, innerWidth - KEPT - whole.x * to.k);
	to.y = clamp(to.y, KEPT - (whole.y + whole.h) * to.k, innerHeight - KEPT - whole.y * to.k);
	flight = gently && !matchMedia("(prefers-reduced-motion: reduce)").matches ? {from: view, to, time: 320} : null;
	if (!flight) view = to;
	untouched = false;
	frame ||= requestAnimationFrame(show);
}

const aim = () => flight?.to ?? view;
const pan = (dx, dy, gently) => move({x: aim().x + dx, y: aim().y + dy, k: aim().k}, gently);

// The part of the window that the search box and the panel leave free.
function free() {
	const MARGIN = 24, taken = ui.top.getBoundingClientRect(), beside = !ui.panel.hidden && innerWidth > 640;
	const x = beside ? taken.right + MARGIN : MARGIN, y = beside ? MARGIN : taken.bottom + MARGIN / 2;
	return {x, y, w: Math.max(innerWidth - x - MARGIN, 50), h: Math.max(innerHeight - y - 2.5 * MARGIN, 50)};
}

const scaleFor = box => Math.min(free().w / box.w, free().h / box.h, 1.25 * NATURAL);

function zoom(by, at = centreOf(free()), gently = true) {
	const from = gently ? aim() : view, k = clamp(from.k * by, scaleFor(whole) / 2, 8 * NATURAL), s = k / from.k;
	move({x: at.x + (from.x - at.x) * s, y: at.y + (from.y - at.y) * s, k}, gently);
}

function centre(p, k, gently = true) {
	const middle = centreOf(free());
	move({x: middle.x - p.x * k, y: middle.y - p.y * k, k}, gently);
}

const fit = (box, gently) => centre(centreOf(box), scaleFor(box), gently);

// Shows the whole graph, and goes on doing so when the window changes.
function fitWindow(gently) {
	fit(whole, gently);
	untouched = true;
}

// Brings a node into view at a size that can be read, unless it is so already.
function reveal(node, gently) {
	const READABLE = 0.6 * NATURAL, b = onScreen(node.box), f = free();
	if (flight || view.k < READABLE || b.x < f.x || b.y < f.y || b.x + b.w > f.x + f.w || b.y + b.h > f.y + f.h) {
		centre(centreOf(node.box), aim().k < READABLE ? Math.min(0.85 * NATURAL, scaleFor(node.box)) : aim().k, gently);
	}
}

// ---- The overview: every node as a speck, and the window as a frame.

const specks = element("canvas");
let overviewScale = 1;

function drawSpecks() {
	const density = devicePixelRatio, w = 216, h = clamp(w * whole.h / whole.w, 36, 150);
	overviewScale = Math.min((w - 12) / whole.w, (h - 12) / whole.h);
	specks.width = ui.overview.width = w * density, specks.height = ui.overview.height = h * density;
	Object.assign(ui.overview.style, {width: w + "px", height: h + "px"});
	const c = overviewPen(specks), least = 1.2 / overviewScale, colours = getComputedStyle(root);
	const speckle = (list, colour, alpha, size) => {
		c.fillStyle = colours.getPropertyValue(colour), c.globalAlpha = alpha;
		for (const {box: b} of list) c.fillRect(b.x, b.y, Math.max(b.w, size), Math.max(b.h, size));
	};
	speckle(nodes, "--soft", chosen ? 0.2 : 0.55, least);
	for (const side of SIDES) speckle(lit[side], "--" + side, 1, least);
	speckle(found, "--found", 1, 2 * least);
	speckle(chosen ? [chosen] : [], "--ink", 1, 3 * least);
	showOverview();
}

// Returns a context of the overview's size that draws in the units of the picture.
function overviewPen(canvas) {
	const c = canvas.getContext("2d"), k = overviewScale * devicePixelRatio, middle = centreOf(whole);
	c.setTransform(k, 0, 0, k, canvas.width / 2 - middle.x * k, canvas.height / 2 - middle.y * k);
	return c;
}

function showOverview() {
	const b = onScreen(whole), flat = ui.overview.getContext("2d");
	ui.overview.hidden = b.x >= 0 && b.y >= 0 && b.x + b.w <= innerWidth && b.y + b.h <= innerHeight;
	flat.resetTransform();
	flat.clearRect(0, 0, specks.width, specks.height);
	flat.drawImage(specks, 0, 0);
	const c = overviewPen(ui.overview), seen = [-view.x, -view.y, innerWidth, innerHeight].map(v => v / view.k);
	c.strokeStyle = "#7f8ea3", c.fillStyle = "#7f8ea326", c.lineWidth = 1.5 / overviewScale;
	c.fillRect(...seen);
	c.strokeRect(...seen);
}

ui.overview.onpointerdown = ui.overview.onpointermove = e => {
	if (e.buttons !== 1) return;
	ui.overview.setPointerCapture(e.pointerId);
	const middle = centreOf(whole), {clientWidth, clientHeight} = ui.overview;
	const x = middle.x + (e.offsetX - clientWidth / 2) / overviewScale, y = middle.y + (e.offsetY - clientHeight / 2) / overviewScale;
	move({x: innerWidth / 2 - x * view.k, y: innerHeight / 2 - y * view.k, k: view.k});
};

// ---- Tags name the nodes that matter most while labels are too small to read, as towns are named on a map.

const tags = svg.appendChild(svgElement("g", {"aria-hidden": true})), tagged = new WeakMap();
const degree = node => node.needs.length + node.needed.length;
const landmarks = nodes.filter(node => node.lines.length).sort((a, b) => degree(b) - degree(a));
const ruler = element("canvas").getContext("2d");
ruler.font = "12px system-ui, sans-serif"; // as in the style sheet

function showTags() {
	const MOST = 70, LETTERS = 32, HEIGHT = 19, {x, y, k} = sheet, taken = [], shown = [];
	const room = chosen || found.length ? 3 : 26; // pixels round a tag; the whole graph is not to be hidden
	const wanted = k >= LEGIBLE ? [] : found.length ? found : chosen ? [chosen, ...nearFirst] : landmarks;
	for (const node of wanted) {
		const at = centreOf(node.box), p = {x: at.x * k + x, y: at.y * k + y};
		if (p.x < 0 || p.y < 0 || p.x > innerWidth || p.y > innerHeight) continue;
		const text = node.label.length > LETTERS ? node.label.slice(0, LETTERS - 1) + "\u2026" : node.label;
		const w = node.tagWidth ??= ruler.measureText(text).width + 12;
		p.x = clamp(p.x, w / 2 + 2, innerWidth - w / 2 - 2);
		if (taken.some(t => Math.abs(t.x - p.x) < (t.w + w) / 2 + room && Math.abs(t.y - p.y) < HEIGHT + room)) continue;
		const tag = svgElement("g", {"data-tag": found.length ? "found" : node.group.dataset.lit ?? "", transform: `translate(${(p.x - x) / k} ${at.y}) scale(${1 / k})`},
			svgElement("rect", {x: -w / 2, y: -HEIGHT / 2, width: w, height: HEIGHT, rx: 5}), svgElement("text", {y: 4, "text-anchor": "middle"}, text));
		tagged.set(tag, node);
		shown.push(tag);
		if (taken.push({...p, w}) === MOST) break;
	}
	tags.replaceChildren(...shown);
}

// ---- Choosing a node lights up what it needs and what needs it.

const SIDES = ["needs", "needed", "cycle"]; // the last is both of the others
const rings = {};
let chosen = null, allTheWay = directed, litGroups = [], lit = {needs: [], needed: [], cycle: []}, nearFirst = [], found = [];

function ring(kind, list) {
	rings[kind] ??= svg.insertBefore(svgElement("path", {"data-ring": kind}), tags);
	const r = 4;
	rings[kind].setAttribute("d", list.map(({box: b}) => `M${b.x} ${b.y - r}h${b.w}q${r} 0 ${r} ${r}v${b.h}q0 ${r} ${-r} ${r}` +
		`h${-b.w}q${-r} 0 ${-r} ${-r}v${-b.h}q0 ${-r} ${r} ${-r}z`).join(""));
}

// A breadth-first search. It returns the steps to each node that it reaches, and the
// edges that it passes. An invisible node only joins edges, and so counts for no step.
function follow(start, side) {
	const steps = new Map([[start, 0]]), edges = new Map();
	for (let level = [start], step = 1; level.length && (allTheWay || step === 1); step++) {
		const next = [];
		for (const node of level) {
			for (const {group, to} of node[side]) {
				if (!edges.has(group)) edges.set(group, step);
				if (steps.has(to)) continue;
				steps.set(to, step);
				(to.group ? next : level).push(to);
			}
		}
		level = next;
	}
	return {edges, steps: new Map([...steps].filter(([node]) => node.group && node !== start))};
}

function light(node) {
	for (const g of litGroups) delete g.dataset.lit, delete g.dataset.near;
	chosen = node, litGroups = [], lit = {needs: [], needed: [], cycle: []};
	stage.toggleAttribute("data-chosen", !!node);
	ui.panel.hidden = !node;
	if (node) {
		const mark = (g, side) => {
			g.dataset.lit = g.dataset.lit ? "cycle" : side;
			litGroups.push(g);
		};
		const reached = [];
		const sections = (directed ? ["needs", "needed"] : ["needs"]).map(side => {
			const {steps, edges} = follow(node, side);
			for (const [g, step] of edges) mark(g, side), step === 1 && (g.dataset.near = "");
			for (const [other, step] of steps) mark(other.group, side), reached.push({other, step});
			return section(side, steps);
		});
		for (const g of new Set(litGroups)) nodeOf.has(g) && lit[g.dataset.lit].push(nodeOf.get(g));
		nearFirst = reached.sort((a, b) => a.step - b.step).map(r => r.other);
		mark(node.group, "chosen");
		describe(node, sections);
	}
	for (const side of SIDES) ring(side, lit[side]);
	ring("chosen", node ? [node] : []);
	ring("pointed", []);
	drawSpecks();
	showTags();
}

const alphabet = new Intl.Collator(undefined, {numeric: true});

function section(side, steps) {
	const LONGEST = 300;
	const list = [...steps.keys()].sort((a, b) => steps.get(a) - steps.get(b) || alphabet.compare(a.label, b.label));
	const direct = list.filter(node => steps.get(node) === 1).length;
	const title = !directed ? "Connected to" : side === "needs" ? "Needs" : "Needed by";
	const tally = !list.length ? "nothing" : direct === list.length ? `${direct}` : `${direct} directly, ${list.length} in all`;
	const rows = list.slice(0, LONGEST).map(node => {
		const button = element("button", element("span", node.label), steps.get(node) > 1 ? element("small", `${steps.get(node)} steps`) : "");
		button.onclick = () => (choose(node), reveal(node, true), stage.focus());
		button.onpointerenter = button.onfocus = () => ring("pointed", [node]);
		button.onpointerleave = button.onblur = () => ring("pointed", []);
		return element("li", button);
	});
	const more = list.length > LONGEST ? element("small", `and ${list.length - LONGEST} more`) : "";
	const part = element("section", element("h3", title, element("small", tally)), element("ul", ...rows), more);
	part.dataset.side = side;
	return part;
}

function describe(node, sections) {
	ui.name.textContent = node.label;
	const repeatsLabel = node.lines.some(line => node.tip?.includes(line)) && node.tip.includes("\\") || node.tip === node.label;
	const details = new Set([node.name === node.label ? "" : node.name, repeatsLabel ? "" : node.tip]);
	ui.detail.textContent = [...details].filter(Boolean).join("\n");
	ui.detail.hidden = !ui.detail.textContent;
	ui.link.hidden = !node.link;
	ui.link.textContent = ui.link.href = node.link ?? "";
	ui.direct.setAttribute("aria-pressed", !allTheWay);
	ui.all.setAttribute("aria-pressed", allTheWay);
	ui.lists.replaceChildren(...sections);
	ui.hint.hidden = true;
}

// The address names the chosen node, so that it can be shared and Back retraces one's steps.
const addressOf = node => node ? "#" + encodeURIComponent(node.name) : "";

function choose(node, passing) {
	if (node === chosen) return;
	light(node);
	try {
		history[passing ? "replaceState" : "pushState"](null, "", location.href.split("#")[0] + addressOf(node));
	} catch { /* a sandboxed frame has no history */ }
}

function followAddress(gently) {
	const node = nodes.find(n => addressOf(n) === location.hash) ?? null;
	light(node);
	if (node) reveal(node, gently);
}

function setReach(all) {
	allTheWay = all;
	light(chosen);
}

const fitLit = () => fit(chosen ? around([chosen, ...Object.values(lit).flat()]) : found.length ? around(found) : whole, true);

// Returns the node that costs least, given how far it is from a point.
function nearest(from, cost) {
	let best = null, least = Infinity;
	for (const node of nodes) {
		const p = centreOf(node.box), c = cost(p.x - from.x, p.y - from.y, node);
		if (c < least) best = node, least = c;
	}
	return best;
}

// Goes to the nearest node that way: a neighbour if there is one well in that direction.
function walk(wayX, wayY) {
	const neighbours = new Set([...chosen.needs, ...chosen.needed].map(e => e.to));
	const next = nearest(centreOf(chosen.box), (dx, dy, node) => {
		const ahead = dx * wayX + dy * wayY, aside = Math.abs(dx * wayY - dy * wayX);
		return ahead < 1 ? Infinity : (ahead + 3 * aside) * (neighbours.has(node) && aside < 2 * ahead ? 0.2 : 1);
	});
	if (next) choose(next, true), reveal(next, true);
}

// ---- Search, in names and labels. Every word must occur.

let listed = [], active = 0;

function search() {
	const LONGEST = 60, query = ui.search.value.trim().toLowerCase(), words = query.split(/\s+/);
	const fitness = node => {
		const texts = [node.label.toLowerCase(), node.name.toLowerCase()];
		return texts.includes(query) ? 0 : texts.some(t => t.startsWith(query)) ? 1 : texts[0].includes(query) ? 2 : 3;
	};
	found = !query ? [] : nodes.filter(node => words.every(w => node.words.includes(w)))
		.map(node => [fitness(node), node]).sort(([f, a], [g, b]) => f - g || a.label.length - b.label.length).map(([, node]) => node);
	listed = found.slice(0, LONGEST);
	ui.count.textContent = !query ? "" : found.length ? `${found.length} found` : "none found";
	ui.results.replaceChildren(...listed.map((node, i) => {
		const elsewhere = [node.name, ...node.lines].find(t => t.toLowerCase().includes(words[0]));
		const row = element("li", ...marked(node.label, words[0]));
		if (elsewhere && !node.label.toLowerCase().includes(words[0])) row.append(element("small", ...marked(elsewhere, words[0])));
		row.id = "canon-result-" + i;
		row.setAttribute("role", "option");
		row.onclick = () => pick(node);
		row.onpointermove = () => i !== active && activate(i);
		return row;
	}));
	ring("found", found);
	showResults(true);
	drawSpecks();
	showTags();
}

function marked(text, word) {
	const at = text.toLowerCase().indexOf(word);
	return at < 0 ? [text] : [text.slice(0, at), element("mark", text.slice(at, at + word.length)), text.slice(at + word.length)];
}

function showResults(open) {
	ui.results.hidden = !open || !listed.length;
	ui.search.setAttribute("aria-expanded", !ui.results.hidden);
	activate(ui.results.hidden ? -1 : 0);
}

function activate(i) {
	active = i;
	[...ui.results.children].forEach((row, k) => row.setAttribute("aria-selected", k === i));
	ui.search.setAttribute("aria-activedescendant", ui.results.children[i]?.id ?? "");
	ui.results.children[i]?.scrollIntoView({block: "nearest"});
	ring("pointed", listed[i] ? [listed[i]] : []);
}

function endSearch() {
	ui.search.value = "";
	search();
	stage.focus();
}

function pick(node) {
	endSearch();
	choose(node);
	reveal(node, true);
}

ui.search.oninput = search;
ui.search.onfocus = () => showResults(true);
ui.search.onblur = () => showResults(false);
ui.results.onmousedown = e => e.preventDefault(); // keeps the focus in the box until the click
ui.search.onkeydown = e => {
	const step = {ArrowDown: 1, ArrowUp: -1}[e.key];
	if (e.isComposing) return;
	if (step && listed.length) activate((active + step + listed.length) % listed.length);
	else if (e.key === "Enter" && listed[active]) pick(listed[active]);
	else if (e.key === "Escape") endSearch();
	else return;
	e.preventDefault();
};

// ---- Mouse, touch and keys.

const pointers = new Map();
let dragged = false, pressedAt = null;

function grip() {
	const [a, b = a] = pointers.values();
	return {x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y)};
}

stage.onpointerdown = e => {
	if (e.button !== 0) return;
	pointers.set(e.pointerId, pressedAt = {x: e.clientX, y: e.clientY});
	dragged = pointers.size > 1;
};
addEventListener("pointermove", e => {
	const SLIP = 4; // pixels that a click may move
	if (!pointers.has(e.pointerId) || !dragged && Math.hypot(e.clientX - pressedAt.x, e.clientY - pressedAt.y) < SLIP) return;
	stage.setPointerCapture(e.pointerId);
	stage.toggleAttribute("data-dragging", dragged = true);
	const before = grip();
	pointers.set(e.pointerId, {x: e.clientX, y: e.clientY});
	const after = grip();
	flight = null;
	pan(after.x - before.x, after.y - before.y);
	if (before.span && after.span) zoom(after.span / before.span, after, false);
});
for (const end of ["pointerup", "pointercancel"]) {
	addEventListener(end, e => pointers.delete(e.pointerId) && stage.toggleAttribute("data-dragging", pointers.size > 0));
}
stage.ondragstart = e => e.preventDefault();

function isUnderPanel(node) {
	const b = onScreen(node.box), panel = ui.top.getBoundingClientRect();
	return b.x < panel.right && b.y < panel.bottom;
}

// A link in a node is followed once the node is chosen, or with a modifier key.
stage.onclick = e => {
	const node = nodeOf.get(e.target.closest("g.node")) ?? tagged.get(e.target.closest("[data-tag]")), link = e.target.closest("a[*|href]");
	if (dragged && e.detail) return e.preventDefault();
	if (link && (!node || node === chosen || e.ctrlKey || e.metaKey || e.shiftKey)) return;
	e.preventDefault();
	const REACH = 10; // pixels: in a small picture, a click near a node is meant for it
	const close = (dx, dy, {box}) => {
		const gap = Math.hypot(Math.max(Math.abs(dx) - box.w / 2, 0), Math.max(Math.abs(dy) - box.h / 2, 0)) * view.k;
		return gap <= REACH && box.h * view.k < 2 * REACH ? gap : Infinity;
	};
	choose(node ?? nearest({x: (e.clientX - view.x) / view.k, y: (e.clientY - view.y) / view.k}, close));
	if (chosen && untouched && [chosen, ...nearFirst].some(isUnderPanel)) fitWindow(true);
};
stage.ondblclick = e => zoom(e.shiftKey ? 0.5 : 2, {x: e.clientX, y: e.clientY});
stage.addEventListener("wheel", e => {
	e.preventDefault();
	const unit = e.deltaMode ? 30 : 1;
	if (e.shiftKey || Math.abs(e.deltaX) > Math.abs(e.deltaY)) return pan(-(e.deltaX || e.deltaY) * unit, 0);
	const rate = e.ctrlKey ? 0.01 : 0.0022; // a pinch on a touchpad comes with ctrlKey, in small steps
	zoom(Math.exp(clamp(-e.deltaY * unit * rate, -0.4, 0.4)), {x: e.clientX, y: e.clientY}, false);
}, {passive: false});

const prefersDark = matchMedia("(prefers-color-scheme: dark)"), alwaysDark = root.dataset.alwaysDark === "true";

function setScheme(dark) {
	root.dataset.scheme = dark || alwaysDark ? "dark" : "light";
	const paper = drawing?.querySelector(":scope > title + polygon, :scope > polygon:first-child"); // the picture's background
	const fill = paper?.getAttribute("stroke") === "none" ? getComputedStyle(paper).fill : "";
	stage.style.backgroundColor = fill.startsWith("rgb") && !paper.hasAttribute("fill-opacity") ? fill : "";
	drawSpecks();
}

function enter() {
	if (chosen) return chosen.link && ui.link.click();
	const middle = centreOf(free()), node = nearest({x: (middle.x - view.x) / view.k, y: (middle.y - view.y) / view.k}, (dx, dy) => Math.hypot(dx, dy));
	if (node) choose(node), reveal(node, true);
}

const arrow = (x, y) => e => chosen && !e.shiftKey ? walk(x, y) : pan(-160 * x, -160 * y, true);
const commands = {
	in: () => zoom(1.6), out: () => zoom(1 / 1.6), zoom: () => zoom(NATURAL / aim().k), fit: () => fitWindow(true),
	frame: fitLit, direct: () => setReach(false), all: () => setReach(true), keys: () => ui.help.showModal(),
	scheme: () => setScheme(root.dataset.scheme !== "dark"), close: () => (endSearch(), choose(null)),
};
const keys = new Map(Object.entries({
	"+": commands.in, "=": commands.in, "-": commands.out, 0: commands.fit, 1: commands.zoom, "?": commands.keys,
	f: fitLit, t: commands.scheme, d: () => setReach(!allTheWay), escape: commands.close, enter,
	"/": () => (ui.search.focus(), ui.search.select()),
	arrowleft: arrow(-1, 0), arrowright: arrow(1, 0), arrowup: arrow(0, -1), arrowdown: arrow(0, 1),
}));
for (const [part, command] of Object.entries(commands)) ui[part].onclick = command;
ui.help.onclick = () => ui.help.close();
addEventListener("keydown", e => {
	let key = e.key?.toLowerCase();
	if (e.ctrlKey || e.metaKey || e.altKey) key = key === "f" && !e.altKey && !e.shiftKey && e.target !== ui.search ? "/" : "";
	else if (e.target === ui.search || key === "enter" && e.target.closest("button, a")) return;
	if (ui.help.open || !keys.has(key)) return;
	e.preventDefault();
	keys.get(key)(e);
});

// ---- Start. Without this script, the page is the picture at its natural size.

stage.toggleAttribute("data-live");
svg.setAttribute("text-rendering", "geometricPrecision"); // so that text need not be set again at each scale
ui.top.hidden = ui.bottom.hidden = false;
ui.scheme.hidden = alwaysDark;
ui.hint.hidden = !edgeGroups.length;
ui.search.placeholder = `Search ${counted(nodes.length, "node")}`;
ui.summary.textContent = `${counted(nodes.length, "node")} and ${counted(edgeGroups.length, "edge")}`;
prefersDark.onchange = () => setScheme(prefersDark.matches);
setScheme(prefersDark.matches);
fitWindow();
paint();
followAddress(false);
stage.focus();
addEventListener("popstate", () => followAddress(true));
addEventListener("resize", () => (untouched && fitWindow(), paint(), drawSpecks()));
addEventListener("beforeprint", () => (tags.replaceChildren(), svg.setAttribute("viewBox", `${whole.x} ${whole.y} ${whole.w} ${whole.h}`)));
addEventListener("afterprint", paint);
})();
