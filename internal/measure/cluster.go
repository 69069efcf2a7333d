package measure

import (
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
)

// IsCluster reports whether a subgraph asks for a frame, by its name or its cluster attribute.
func IsCluster(s *dotio.Subgraph) bool {
	const prefix = "cluster"
	return strings.EqualFold(s.Name[:min(len(s.Name), len(prefix))], prefix) || Bool(s.Attrs.Get(prefix), false)
}
