package pipeline

import (
	"math"
	"runtime"
	"strings"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/colour"
	"github.com/dot-canon/dot-canon/internal/connect"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// A page is a drawing with its title, ready to be written onto its graph.
// Geometry becomes text only while the DOT is being written.
type page struct {
	*model
	drawing  *scene.Drawing
	layout   string
	titleAt  geom.Point
	touching bool    // rooms share their walls
	colours  []uint8 // of each node of the scene, if the theme has several fills
	covered  []bool  // for each cluster: its fill, or that of one around it, hides the background

	figures []figure              // legends, leaders and dimensions
	led     map[int]bool          // the nodes of the graph whose label has become an xlabel
	grounds map[int32]colour.RGBA // see groundOf
}

func newPage(m *model, d *scene.Drawing, opts Options, w *warnings) *page {
	p := &page{model: m, drawing: d, layout: opts.Layout}
	if opts.Layout == "rectdual" {
		p.touching = !m.graph.Directed && d.Labels == nil
		if opts.Gap != nil {
			p.touching = *opts.Gap == 0
		}
	}
	if k := len(m.theme.fills); k > 1 {
		edges := make([]plane.Edge, len(m.scene.Edges))
		for i, e := range m.scene.Edges {
			edges[i] = plane.Edge{U: e.Tail, V: e.Head}
		}
		p.colours = connect.New(len(m.scene.Nodes), edges).Colours(k)
	}
	p.covered = m.coveredClusters()
	if opts.Layout == "visibility" && !opts.Grid {
		p.slimRecords()
	}
	p.present(w)
	if !m.title.Empty() {
		p.addTitle()
	}
	if m.sheet != nil {
		p.reduce(w)
	}
	return p
}

// addTitle makes room for the graph's label.
func (p *page) addTitle() {
	d := p.drawing
	size := d.Bounds.Size()
	onTop := strings.HasPrefix(p.graph.Attrs.Get("labelloc"), "t")
	shift := geom.Pt(math.Ceil(max(p.title.W-size.W, 0)/2), p.title.H)
	if onTop {
		shift.Y = 0
	}
	p.move(shift)
	d.Bounds = geom.Rect{Max: geom.Pt(size.W+shift.X+shift.X, size.H+p.title.H)}
	p.titleAt = captionAt(d.Bounds, p.title, p.graph.Attrs, onTop)
}

// captionAt returns the centre of a label at the top or the bottom of a frame.
func captionAt(frame geom.Rect, size geom.Size, attrs *dotio.Attrs, onTop bool) geom.Point {
	half := geom.Pt(size.W, size.H).Mul(0.5)
	at := geom.Pt(frame.Center().X, frame.Min.Y+half.Y)
	if onTop {
		at.Y = frame.Max.Y - half.Y
	}
	if just := attrs.Get("labeljust"); strings.HasPrefix(just, "l") {
		at.X = frame.Min.X + half.X
	} else if strings.HasPrefix(just, "r") {
		at.X = frame.Max.X - half.X
	}
	return at
}

func (p *page) overlay() dotio.Overlay {
	return dotio.Overlay{Subgraph: p.subgraph, Node: p.node, Edge: p.edge}
}

func set(edit *dotio.Edit, name, value string) { edit.Set(dotio.Attr{Name: name, Value: value}) }

func setPoint(edit *dotio.Edit, name string, at geom.Point) {
	edit.SetBytes(name, appendPoint(edit.Buffer(), at))
}

// setCaption states the centre and the size of a graph's or a cluster's label.
func setCaption(edit *dotio.Edit, at geom.Point, padded geom.Size) {
	setPoint(edit, "lp", at)
	edit.SetBytes("lwidth", appendNumber(edit.Buffer(), (padded.W-2*measure.Padding.W)/72))
	edit.SetBytes("lheight", appendNumber(edit.Buffer(), (padded.H-2*measure.Padding.H)/72))
}

func (p *page) root(edit *dotio.Edit) {
	set(edit, "layout", "nop2")
	set(edit, "notranslate", "true")
	set(edit, authored.DrawnAttr, p.layout)
	edit.SetBytes("bb", appendRect(edit.Buffer(), p.drawing.Bounds))
	if !p.title.Empty() {
		setCaption(edit, p.titleAt, p.title)
	}
	if ratio := p.graph.Attrs.Get("ratio"); ratio != "" {
		set(edit, authored.RatioAttr, ratio)
	}
	// These would have Graphviz move or merge what is pinned.
	for _, name := range []string{"ratio", "concentrate", "inputscale"} {
		edit.Drop(name)
	}
	if ops := p.background(); len(ops) > 0 {
		edit.SetBytes("_background", ops)
	}
}

func (p *page) subgraph(index int, edit *dotio.Edit) {
	if index == dotio.Root {
		p.root(edit)
		return
	}
	s, c := &p.graph.Subgraphs[index], p.clusterAt[index]
	if c == scene.Root {
		if measure.IsCluster(s) {
			set(edit, "bb", "") // else it would inherit a frame
		}
		return
	}
	frame, cluster := p.drawing.Clusters[c], p.scene.Clusters[c]
	edit.SetBytes("bb", appendRect(edit.Buffer(), frame))
	if !cluster.Label.Empty() {
		setCaption(edit, p.captionOf(index), cluster.Label)
	}
}

// captionOf returns the centre of the label of a subgraph that is a cluster.
func (p *page) captionOf(index int) geom.Point {
	c := p.clusterAt[index]
	cluster := p.scene.Clusters[c]
	at := captionAt(p.drawing.Clusters[c], cluster.Label, p.graph.Subgraphs[index].Attrs, cluster.LabelSide == scene.North)
	if p.drawing.CaptionShifts != nil {
		at.X += p.drawing.CaptionShifts[c]
	}
	return at
}

// prefetchStep is how many edges have their routes fetched together.
const prefetchStep = 32

// prefetch brings the routes of some edges into the cache. A layout stores them in
// an order of its own, and so the waits for memory overlap.
func (p *page) prefetch(from, to int) {
	sum := 0.0
	for index := from; index < to; index++ {
		if points := p.drawing.Route(p.edgeAt.of(index)).Points; len(points) > 0 {
			sum += points[0].X + points[len(points)-1].Y
		}
	}
	runtime.KeepAlive(sum)
}

func (p *page) edge(index int, edit *dotio.Edit) {
	d, i := p.drawing, p.edgeAt.of(index)
	if p.scene.Splines == scene.SplinesNone {
		return // Graphviz then draws no edge that has no position
	}
	if index%prefetchStep == 0 {
		p.prefetch(index, min(index+prefetchStep, len(p.graph.Edges)))
	}
	e := p.scene.Edges[i]
	tailArrow, headArrow := e.TailArrow, e.HeadArrow
	if d.IsContact(i) {
		tailArrow, headArrow = 0, 0
	}
	edit.SetBytes("pos", appendSpline(edit.Buffer(), d.Route(i), tailArrow, headArrow))
	caption := func(name string, size geom.Size, centres []geom.Point) {
		if centres != nil && !size.Empty() {
			setPoint(edit, name, centres[i])
		}
	}
	caption("lp", e.Label, d.Labels)
	caption("xlp", e.XLabel, d.XLabels)
	caption("tail_lp", e.TailLabel, d.TailLabels)
	caption("head_lp", e.HeadLabel, d.HeadLabels)
	if d.Grid != nil && d.Grid.Columns != nil {
		edit.SetBytes("canon_grid", appendInts(edit.Buffer(), d.Grid.Columns[i:i+1]))
	}
}

// setFields states the rectangles of a record's fields, if there are any.
func setFields(edit *dotio.Edit, fields []geom.Rect) {
	rects := edit.Buffer()
	for _, field := range fields {
		rects = append(appendRect(rects, field), ' ')
	}
	if len(rects) > 0 {
		edit.SetBytes("rects", rects[:len(rects)-1])
	}
}

func (p *page) node(index int, edit *dotio.Edit) {
	d, i := p.drawing, p.nodeAt.of(index)
	attrs, n := p.graph.Nodes[index].Attrs, p.appearance(index)
	setPoint(edit, "pos", d.Nodes[i].Center())
	edit.SetBytes("width", appendInches(edit.Buffer(), n.stated.W))
	edit.SetBytes("height", appendInches(edit.Buffer(), n.stated.H))
	set(edit, "fixedsize", n.fixedsize)
	if p.scene.Nodes[i].Pin != nil && attrs.Get("pin") == "" && (p.layout == "planar" || p.layout == auto && !p.scene.Directed) {
		set(edit, "pin", "true") // stands in for the ! of pos, which other tools cannot read
	}
	for _, c := range n.changes[:n.count] {
		set(edit, c.name, c.value)
	}
	if special := p.special[int32(index)]; special != nil {
		setFields(edit, special.Fields(d.Nodes[i]))
	}
	if boxes := p.boxesOf(index); boxes != nil {
		edit.SetBytes(authored.RoomAttr, appendBoxes(edit.Buffer(), boxes))
	}
	if d.NodeXLabels != nil && !p.scene.Nodes[i].XLabel.Empty() {
		setPoint(edit, "xlp", d.NodeXLabels[i])
	}
	if d.Grid != nil {
		corners := d.Grid.Nodes[i][:]
		if d.Grid.Points {
			corners = corners[:2]
		}
		edit.SetBytes("canon_grid", appendInts(edit.Buffer(), corners))
	}

	was := edit.Buffer()
	if earlier := attrs.Get(authored.WasAttr); earlier != "" {
		was = append(append(was, ' '), earlier...)
	}
	note := func(name string, added bool) {
		if added || attrs.Get(name) != "" {
			was = authored.AppendNote(was, attrs, name)
		}
	}
	note("width", false)
	note("height", false)
	note("fixedsize", false)
	for _, c := range n.changes[:n.count] {
		note(c.name, true)
	}
	if special := p.special[int32(index)]; special != nil && special.Pinned() {
		table, _ := attrs.Lookup("label")
		var old measure.TableSizes
		table.Value, old = measure.ResizeTable(table.Value, special.TableSizes(d.Nodes[i].Size()))
		edit.Set(table)
		was = authored.AppendTableSizes(append(was, " "+authored.TableKey+"="...), old)
	}
	if len(was) > 0 {
		edit.SetBytes(authored.WasAttr, was[1:])
	}
}
