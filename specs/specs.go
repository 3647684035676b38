// Package specs holds the algorithms and studies that are embedded in brood.
package specs

import "embed"

// Files has the folders algorithms and studies.
//
//go:embed */*.hcl
var Files embed.FS
