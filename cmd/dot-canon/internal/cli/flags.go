package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/format"
	"github.com/dot-canon/dot-canon/internal/suggest"
	"github.com/dot-canon/dot-canon/pipeline"
)

// standardStream is the file name that stands for standard input or output.
const standardStream = "-"

// config is a parsed command line.
type config struct {
	files    []string
	outputs  []output
	options  pipeline.Options
	defaults dotio.Defaults
	report   string
	likeFile string
	diffFile string
	warnings []string

	autoName, check, steady, markdown, watch, quiet, verbose, help, version bool

	configure bool // -c, which in dot registers the plugins; there are none to register
	embed     bool
}

// An output is a -T flag with its -o flag.
type output struct {
	format format.Format
	suffix string // what -O appends to the input's name
	path   string
}

// longFlag is one of the flags that dot does not have.
type longFlag struct {
	name string
	on   *bool              // for a flag without a value
	set  func(string) error // for a flag with one
}

func (c *config) longFlags() []longFlag {
	text := func(s *string) func(string) error {
		return func(value string) error { *s = value; return nil }
	}
	o := &c.options
	return []longFlag{
		{name: "method", set: text(&o.Method)},
		{name: "strict", on: &o.Strict},
		{name: "uncross", on: &o.Uncross},
		{name: "wrap", on: &o.Wrap},
		{name: "grid", on: &o.Grid},
		{name: "gap", set: c.setGap},
		{name: "fill", on: &o.Fill},
		{name: "rectilinear", on: &o.Rectilinear},
		{name: "seed", set: c.setSeed},
		{name: "theme", set: text(&o.Theme)},
		{name: "embed", on: &c.embed},
		{name: "show", set: text(&o.Show)},
		{name: "derive", set: text(&o.Derive)},
		{name: "report", set: text(&c.report)},
		{name: "sorted", on: &o.Sorted},
		{name: "like", set: text(&c.likeFile)},
		{name: "steady", on: &c.steady},
		{name: "check", on: &c.check},
		{name: "filepath", set: func(dir string) error { return c.setGraphAttr("canon_filepath", dir) }},
		{name: "diff", set: text(&c.diffFile)},
		{name: "markdown", on: &c.markdown},
		{name: "watch", on: &c.watch},
		{name: "help", on: &c.help},
		{name: "version", on: &c.version},
	}
}

func (c *config) setGraphAttr(name, value string) error {
	c.defaults.Graph = append(c.defaults.Graph, dotio.Attr{Name: name, Value: value})
	return nil
}

func (c *config) setGap(value string) error {
	gap, err := strconv.ParseFloat(value, 64)
	if err != nil {
		return fmt.Errorf("--gap takes a number of points, not %q", value)
	}
	c.options.Gap = &gap
	return nil
}

func (c *config) setSeed(value string) error {
	seed, err := strconv.ParseUint(value, 10, 64)
	if err != nil {
		return fmt.Errorf("--seed takes a whole number, 0 or more, not %q", value)
	}
	c.options.Seed = seed
	return nil
}

// A parser turns arguments into a config.
type parser struct {
	config
	rest  []string // the arguments still to come
	paths []string // the values of -o
	idle  string   // the letters of those flags of dot's that are accepted and do nothing
}

// parse reads a command line, the program's name first.
func parse(args []string) (*config, error) {
	p := newParser(args)
	if err := p.readAll(); err != nil || p.endsEarly() {
		return &p.config, err
	}
	return &p.config, p.finish()
}

func newParser(args []string) *parser {
	p := &parser{rest: args[1:]}
	// Under the name of another engine the program is that engine, as dot is.
	if name := strings.TrimSuffix(filepath.Base(args[0]), ".exe"); slices.Contains(pipeline.Engines(), name) {
		p.options.Layout = name
	}
	return p
}

// endsEarly reports whether the command is to draw nothing.
func (c *config) endsEarly() bool { return c.help || c.version || c.configure }

func (p *parser) readAll() error {
	for len(p.rest) > 0 && !p.help && !p.version {
		if err := p.readOne(); err != nil {
			return err
		}
	}
	return nil
}

// readOne reads a file's name, or a flag and its value.
func (p *parser) readOne() error {
	arg := p.rest[0]
	p.rest = p.rest[1:]
	switch {
	case arg == "--":
		p.files, p.rest = append(p.files, p.rest...), nil
	case strings.HasPrefix(arg, "--"):
		return p.long(arg[2:])
	case len(arg) > 1 && arg[0] == '-':
		return p.short(arg)
	default:
		p.files = append(p.files, arg)
	}
	return nil
}

// value returns what was attached to a flag, or else the next argument.
func (p *parser) value(flag, attached string) (string, error) {
	if attached == "" && len(p.rest) > 0 {
		attached, p.rest = p.rest[0], p.rest[1:]
	}
	if attached == "" {
		return "", fmt.Errorf("%s needs a value; see --help", flag)
	}
	return attached, nil
}

func (p *parser) long(arg string) error {
	name, attached, hasValue := strings.Cut(arg, "=")
	for _, f := range p.longFlags() {
		switch {
		case f.name != name:
		case f.on != nil && hasValue:
			return fmt.Errorf("--%s takes no value", name)
		case f.on != nil:
			*f.on = true
			return nil
		case hasValue && attached == "":
			return fmt.Errorf("--%s needs a value; see --help", name)
		default:
			value, err := p.value("--"+name, attached)
			if err != nil {
				return err
			}
			return f.set(value)
		}
	}
	return p.unknown("--" + name)
}

// otherSpellings maps the long flags that people guess to the flags they want.
var otherSpellings = [][2]string{
	{"layout", "-K"}, {"engine", "-K"}, {"format", "-T"}, {"output", "-o"}, {"quiet", "-q"}, {"verbose", "-v"},
}

func (p *parser) unknown(flag string) error {
	var names, spellings []string
	for _, f := range p.longFlags() {
		names, spellings = append(names, f.name), append(spellings, "--"+f.name)
	}
	for _, s := range otherSpellings {
		names, spellings = append(names, s[0]), append(spellings, s[1])
	}
	word, _, _ := strings.Cut(strings.TrimLeft(flag, "-"), "=")
	if i := slices.Index(names, suggest.Closest(word, names)); i >= 0 {
		return fmt.Errorf("unknown option %s; did you mean %s?", flag, spellings[i])
	}
	return fmt.Errorf("unknown option %s; see --help", flag)
}

func (p *parser) short(arg string) error {
	letter, attached := arg[1], arg[2:]
	if strings.IndexByte("KToGNEAl", letter) >= 0 {
		value, err := p.value(arg[:2], attached)
		if err != nil {
			return err
		}
		return p.shortWithValue(letter, value)
	}
	digits := strings.Trim(attached, "0123456789") == ""
	switch {
	case arg == "-O":
		p.autoName = true
	case arg == "-y":
		p.options.InvertY = true
	case arg == "-x", letter == 'L' && attached != "":
		p.idle += string(letter)
	case arg == "-V":
		p.version = true
	case arg == "-?" || arg == "-h":
		p.help = true
	case arg == "-n" || arg == "-n1":
		p.options.Keep = pipeline.KeepNodes
	case arg == "-n3":
		p.options.Keep = pipeline.KeepFitted
	case letter == 'n' && digits && attached[0] != '0': // Graphviz takes any higher number for 2
		p.options.Keep = pipeline.KeepAll
	case arg == "-c":
		p.configure = true
	case letter == 'q' && digits:
		p.quiet = attached != "0"
	case letter == 'v' && digits:
		p.verbose = true
	case letter == 's':
		scale, err := strconv.ParseFloat(cmp.Or(attached, "72"), 64)
		if err != nil || !(scale >= 0) || math.IsInf(scale, 0) {
			return p.unknown(arg)
		}
		return p.shortWithValue('G', fmt.Sprint("inputscale=", cmp.Or(scale, 72)))
	default:
		return p.unknown(arg)
	}
	return nil
}

func (p *parser) shortWithValue(letter byte, value string) error {
	switch letter {
	case 'K':
		p.options.Layout = value
	case 'o':
		p.paths = append(p.paths, value)
	case 'l':
		p.idle += "l"
	case 'T':
		return p.addFormat(value)
	default:
		return p.addDefault(letter, value)
	}
	return nil
}

func (p *parser) addFormat(name string) error {
	f, err := format.Parse(name)
	// dot -O names the output of -Tpng:cairo:gd "input.gd.cairo.png".
	parts := strings.Split(name, ":")
	slices.Reverse(parts)
	p.outputs = append(p.outputs, output{format: f, suffix: "." + strings.Join(parts, "."), path: standardStream})
	return err
}

func (p *parser) addDefault(letter byte, setting string) error {
	name, value, hasValue := strings.Cut(setting, "=")
	if name == "" {
		return fmt.Errorf("-%c needs name=value, not %q", letter, setting)
	}
	if !hasValue {
		value = "true"
	}
	d := &p.defaults
	for i, list := range []*[]dotio.Attr{&d.Graph, &d.Node, &d.Edge} {
		if letter == "GNE"[i] || letter == 'A' {
			*list = append(*list, dotio.Attr{Name: name, Value: value})
		}
	}
	return nil
}

// finish pairs each -o with its -T, and checks the flags against each other.
func (p *parser) finish() error {
	if len(p.files) == 0 {
		p.files = []string{standardStream}
	}
	if err := p.prepareMarkdown(); err != nil {
		return err
	}
	if len(p.outputs) == 0 {
		if err := p.addFormat("dot"); err != nil {
			return err
		}
		for _, path := range p.paths {
			extension := strings.TrimPrefix(filepath.Ext(path), ".")
			if f, err := format.Parse(extension); err == nil && f.Kind > format.DOT {
				p.warnings = append(p.warnings, fmt.Sprintf("%s will hold DOT; add -T%s for %[2]s", path, extension))
			}
		}
	}
	switch {
	case len(p.paths) > len(p.outputs):
		return errors.New("there are more -o files than -T formats; give each -o its own -T")
	case p.autoName && len(p.paths) > 0:
		p.warnings = append(p.warnings, "-O names the output files, so -o is ignored")
	case p.check && p.report != "":
		return errors.New("--check writes nothing, so it cannot go with --report")
	}
	for i, path := range p.paths {
		p.outputs[i].path = path
	}
	if p.check && !p.autoName && slices.ContainsFunc(p.outputs, func(o output) bool { return o.path == standardStream }) {
		return errors.New("--check compares files; give -O, or an -o for each -T")
	}
	if err := cmp.Or(p.checkDiff(), p.checkSteady(), p.checkWatch()); err != nil {
		return err
	}
	p.warnOfIdleFlags()
	p.options.Connectivity = p.report != ""
	if p.embed {
		p.setGraphAttr("canon_embed", "true")
	}
	return p.options.Check()
}

// prepareMarkdown makes --markdown a kind of -O, whose format is SVG by default.
func (p *parser) prepareMarkdown() error {
	if !p.markdown {
		return nil
	}
	if p.autoName = true; len(p.outputs) == 0 {
		p.addFormat("svg")
	}
	switch shown := []string{"svg", "png", "jpg", "jpeg", "gif", "webp"}; {
	case len(p.paths) > 0:
		return errors.New("--markdown names the pictures itself, so it cannot go with -o")
	case slices.Contains(p.files, standardStream):
		return errors.New("--markdown needs the names of the documents, since it draws beside them")
	case !slices.Contains(shown, p.outputs[0].format.Name):
		return fmt.Errorf("a Markdown page cannot show %s; let the first -T be one of %s", p.outputs[0].format.Name, strings.Join(shown, ", "))
	}
	for i, out := range p.outputs {
		p.outputs[i].suffix = "." + out.format.Name
	}
	return nil
}

func (p *parser) checkDiff() error {
	switch {
	case p.diffFile == "":
	case len(p.files) > 1:
		return errors.New("--diff OLD compares one new file with OLD; name only one")
	case p.diffFile == standardStream && p.files[0] == standardStream:
		return errors.New("--diff cannot read both versions from standard input")
	case p.steady:
		return errors.New("--diff follows the old version, so it cannot go with --steady; name the old picture with --like")
	case p.markdown || p.options.Derive != "":
		return errors.New("--diff cannot go with --markdown or --derive")
	}
	return nil
}

func (p *parser) checkWatch() error {
	switch {
	case !p.watch:
	case slices.Contains(p.files, standardStream) || p.diffFile == standardStream:
		return errors.New("--watch needs the names of the files to watch")
	case !p.autoName && slices.ContainsFunc(p.outputs, func(o output) bool { return o.path == standardStream }):
		return errors.New("--watch keeps files up to date; give -O, or an -o for each -T")
	case p.check:
		return errors.New("--check writes nothing, so it cannot go with --watch")
	}
	return nil
}

func (p *parser) checkSteady() error {
	inFile := func(o output) bool { return p.autoName || o.path != standardStream }
	switch {
	case !p.steady:
	case !slices.ContainsFunc(p.outputs, inFile):
		return errors.New("--steady follows the existing output; give -O or -o, or name the earlier picture with --like")
	case !slices.ContainsFunc(p.outputs, func(o output) bool { return inFile(o) && holdsPositions(o.format) }):
		p.warnings = append(p.warnings, "--steady cannot read positions back from these outputs and lays out afresh; add -Tsvg or -Tdot, with a file, for them to follow")
	}
	return nil
}

// warnOfIdleFlags warns of -x, -L and -l where Graphviz would act on them.
func (p *parser) warnOfIdleFlags() {
	postScript := slices.ContainsFunc(p.outputs, func(o output) bool { return slices.Contains([]string{"ps", "ps2", "eps"}, o.format.Base) })
	for i, matters := range []bool{p.options.Layout == "neato", p.options.Layout == "fdp", postScript} {
		if letter := "xLl"[i : i+1]; matters && strings.Contains(p.idle, letter) {
			p.warnings = append(p.warnings, "-"+letter+" is ignored")
		}
	}
}
