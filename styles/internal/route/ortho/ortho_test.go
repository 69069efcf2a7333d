package ortho

import (
	"math/rand/v2"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

func lineOf(j Jog, tracks int32) []geom.Point {
	line, x, y := []geom.Point{{X: j.Top, Y: -1}}, j.Top, float64(j.Track)
	if j.Dogleg {
		x -= DoglegStep
		line = append(line, geom.Pt(j.Top, 0), geom.Pt(x, 0))
	}
	return append(line, geom.Pt(x, y), geom.Pt(j.Bottom, y), geom.Pt(j.Bottom, float64(tracks)))
}

// meetings counts the pairs of segments that cross, and reports whether any touch otherwise.
func meetings(p, q []geom.Point) (crossings int, touch bool) {
	for i := 1; i < len(p); i++ {
		for k := 1; k < len(q); k++ {
			a, b := geom.Rect{Min: p[i], Max: p[i]}.With(p[i-1]), geom.Rect{Min: q[k], Max: q[k]}.With(q[k-1])
			if geom.Crosses(p[i-1], p[i], q[k-1], q[k]) {
				crossings++
			} else if a.Grow(0.1).Overlaps(b) {
				touch = true
			}
		}
	}
	return crossings, touch
}

func TestJogsCrossOnlyWhereTheirEndsSwap(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		n := 2 + rng.IntN(10)
		tops, bottoms := rng.Perm(2*n), rng.Perm(2*n)
		var jogs []Jog
		for i := range n {
			if tops[i] != bottoms[i] {
				jogs = append(jogs, Jog{Top: 12 * float64(tops[i]), Bottom: 12 * float64(bottoms[i])})
			}
		}
		tracks := Assign(jogs, 7)
		for i, a := range jogs {
			for _, b := range jogs[:i] {
				want := 0
				if (a.Top < b.Top) != (a.Bottom < b.Bottom) {
					want = 1
				}
				if got, touch := meetings(lineOf(a, tracks), lineOf(b, tracks)); got != want || touch || a.Track >= tracks {
					t.Fatalf("seed %d: %v and %v cross %d times, touch: %t", seed, a, b, got, touch)
				}
			}
		}
	}
}

func TestJogsApartShareATrackAndANetIsAT(t *testing.T) {
	jogs := []Jog{{Top: 0, Bottom: 20}, {Top: 60, Bottom: 40}, {Top: 140, Bottom: 160, Net: 1}, {Top: 140, Bottom: 200, Net: 1}, {Top: 140, Bottom: 100, Net: 1}}
	if tracks := Assign(jogs, 7); tracks != 1 {
		t.Errorf("%d tracks: %v", tracks, jogs)
	}
}

func TestCrowdedJogsThatKeepTheirOrderDoNotCross(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		jogs, top, bottom := make([]Jog, 12), 0.0, 0.0
		for i := range jogs {
			top, bottom = top+0.5+3*r.Float64(), bottom+0.5+3*r.Float64()
			jogs[i] = Jog{Top: top, Bottom: bottom}
		}
		tracks := Assign(jogs, 7)
		for i, a := range jogs {
			for _, b := range jogs[:i] {
				if crossings, _ := meetings(lineOf(a, tracks), lineOf(b, tracks)); crossings > 0 {
					t.Fatalf("seed %d: %+v crosses %+v", seed, a, b)
				}
			}
		}
	}
}
