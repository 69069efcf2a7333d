package label

import (
	"iter"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// choice gives each text one of its spots, so that the sum of their prices and of
// those between texts is low.
//
// It starts greedily, and then descends by moves of one text and by ejections, in
// which a text takes a spot that others hold and these move on. Every step lowers
// the sum. A text has a bounded number of spots, and looks at a bounded number of
// things near each, so the work is linear in the number of texts.
type choice struct {
	*Placer
	texts []text
	held  []int // per text: its spot, or lifted
	most  int   // spots that a text may have
	steps int   // spots that the later rounds may still look at

	index *geom.Index // of each spot that was ever held
	filed []holding
}

type holding struct{ text, spot int }

// lifted is the spot of a text that is off the page.
const lifted = -1

func newChoice(p *Placer, texts []text) *choice {
	return &choice{
		Placer: p, texts: texts, held: slices.Repeat([]int{lifted}, len(texts)), index: geom.NewIndex(indexCell),
		most: min(max(allSpots/max(len(texts), 1), fewSpots), mostSpots),
	}
}

func (c *choice) spotOf(i int) *spot { return &c.texts[i].spots[c.held[i]] }

func (c *choice) box(i, k int) geom.Rect { return geom.Around(c.texts[i].spots[k].at, c.texts[i].size) }

// choose places every text, and improves on that for some rounds.
func (c *choice) choose(rounds int) {
	for i := range c.texts {
		t := &c.texts[i]
		if at, asked := c.askedSpot(t); asked {
			t.spots = []spot{{at: at, given: true}}
		}
		if len(t.spots) > 0 {
			c.put(i, 0)
		}
	}
	for i := range c.texts {
		c.move(i)
	}
	c.steps = laterSteps
	for moved := true; moved && rounds > 0; rounds-- {
		moved = false
		for i := 0; i < len(c.texts) && c.steps > 0; i++ {
			moved = c.move(i) || moved
			moved = c.eject(i) || moved
		}
	}
}

func (c *choice) put(i, k int) {
	c.held[i] = k
	if s := c.spotOf(i); !s.filed && !c.hidden(&c.texts[i]) {
		s.filed, c.filed = true, append(c.filed, holding{i, k})
		c.index.Add(c.box(i, k))
	}
}

// neighbours yields the other texts that lie by spot k of text i, with their boxes.
func (c *choice) neighbours(i, k int) iter.Seq2[int, geom.Rect] {
	return func(yield func(int, geom.Rect) bool) {
		if c.hidden(&c.texts[i]) {
			return
		}
		left := lookAt
		for n := range c.index.Near(c.box(i, k).Grow(wordGap)) {
			if h := c.filed[n]; h.text != i && c.held[h.text] == h.spot {
				if left--; !yield(h.text, c.box(h.text, h.spot)) || left == 0 {
					return
				}
			}
		}
	}
}

// cost returns what spot k costs text i among the others as they lie. It stops
// adding once it has reached a limit.
func (c *choice) cost(i, k int, limit float64) float64 {
	c.steps--
	t, box, sum := &c.texts[i], c.box(i, k), 0.0
	known := max(t.spots[k].dislike, t.spots[k].price)
	if known >= limit {
		return known
	}
	for _, other := range c.neighbours(i, k) {
		price, _ := between(box, other)
		if sum += price; sum+known >= limit {
			return sum + known
		}
	}
	return sum + c.price(t, &t.spots[k])
}

// clash returns what text i lies on.
func (c *choice) clash(i int) sheet.Clash {
	clash := c.spotOf(i).clash
	clash.Texts += len(c.inTheWay(i, c.held[i]))
	return clash
}

// inTheWay returns the texts that spot k of text i would cover.
func (c *choice) inTheWay(i, k int) (others []int) {
	for j, other := range c.neighbours(i, k) {
		if _, covers := between(c.box(i, k), other); covers {
			others = append(others, j)
		}
	}
	return others
}

// cheapest returns the best spot for text i that costs less than a limit, or lifted.
func (c *choice) cheapest(i int, limit float64) (best int, least float64) {
	t := &c.texts[i]
	if !t.listed && (len(t.spots) == 0 || limit > worthListing) {
		c.listSpots(t, c.most)
	}
	best, least = lifted, limit
	for k := 0; k < len(t.spots) && t.spots[k].dislike < least; k++ {
		if cost := c.cost(i, k, least); cost < least {
			best, least = k, cost
		}
	}
	return best, least
}

// present returns what text i costs where it is.
func (c *choice) present(i int) float64 {
	if c.held[i] == lifted {
		return math.Inf(1)
	}
	return c.cost(i, c.held[i], math.Inf(1))
}

// move takes text i to its best spot, and reports whether that is a new one.
func (c *choice) move(i int) bool {
	k, _ := c.cheapest(i, c.present(i)-leastGain)
	switch {
	case k != lifted:
		c.put(i, k)
	case c.held[i] == lifted: // no spot has a price that is a number
		c.put(i, 0)
	}
	return k != lifted
}

// eject looks for a better spot for text i that others can make way for, and
// reports whether it has found one.
func (c *choice) eject(i int) bool {
	t, now, tries := &c.texts[i], c.present(i), ejections
	for k := 0; k < len(t.spots) && t.spots[k].dislike < now-worthEjecting && tries > 0; k++ {
		c.steps--
		others := c.inTheWay(i, k)
		if len(others) == 0 || len(others) > mostEjected || c.price(t, &t.spots[k]) >= now-worthEjecting {
			continue
		}
		if tries--; c.exchange(i, k, others) {
			return true
		}
	}
	return false
}

// exchange puts text i on spot k and some others on the best spots that are left,
// if that lowers the sum.
func (c *choice) exchange(i, k int, others []int) bool {
	var before []holding
	gain := -leastGain
	for _, j := range append(others, i) {
		before = append(before, holding{j, c.held[j]})
		gain += c.present(j)
		c.held[j] = lifted
	}
	c.put(i, k)
	gain -= c.present(i)
	for _, j := range others {
		spot, cost := c.cheapest(j, gain)
		if spot == lifted {
			for _, h := range before {
				c.held[h.text] = h.spot
			}
			return false
		}
		c.put(j, spot)
		gain -= cost
	}
	return true
}
