package shop

import (
	"cmp"

	"dtalab/sim/generator"
	"dtalab/stages/internal/yamltree"
)

// The limits of one shop, which lie far above real use.
const (
	MaxBooths       = 10_000
	MaxBoothColours = 10_000_000
	MaxQueuePlaces  = 100_000_000
)

// CheckSize refuses the shop written at n if it is beyond the limits.
func CheckSize(n *yamltree.Node, shop *generator.Class, colours int) error {
	booths := float64(countBooths(shop))
	return cmp.Or(
		n.At("booths").AtMost(MaxBooths, booths, "booths"),
		n.AtMost(MaxBoothColours, booths*float64(colours), "booths × colours"),
		n.At("queue").AtMost(MaxQueuePlaces, booths*float64(shop.Queue), "booths × queue places"),
	)
}
