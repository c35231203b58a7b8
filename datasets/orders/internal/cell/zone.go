package cell

import (
	"regexp"
	"slices"
	"strings"
)

// zones has the offsets of the zone names that have one meaning in common use.
var zones = map[string]string{
	"UTC": "+00:00", "GMT": "+00:00", "WET": "+00:00", "WEST": "+01:00",
	"CET": "+01:00", "CEST": "+02:00", "MEZ": "+01:00", "MESZ": "+02:00",
	"MET": "+01:00", "MEST": "+02:00", "EET": "+02:00", "EEST": "+03:00",
	"MSK": "+03:00", "SAST": "+02:00", "HKT": "+08:00", "SGT": "+08:00",
	"JST": "+09:00", "KST": "+09:00", "AWST": "+08:00", "ACST": "+09:30",
	"ACDT": "+10:30", "AEST": "+10:00", "AEDT": "+11:00", "NZST": "+12:00",
	"NZDT": "+13:00", "BRT": "-03:00", "EST": "-05:00", "EDT": "-04:00",
	"CDT": "-05:00", "MST": "-07:00", "MDT": "-06:00", "PST": "-08:00", "PDT": "-07:00",
}

// pairedZones have several meanings, of which one goes with the name that the
// same place uses in the other half of the year.
var pairedZones = map[string]struct{ partner, offset string }{
	"BST": {"GMT", "+01:00"}, // Britain, not Bangladesh
	"IST": {"GMT", "+01:00"}, // Ireland, not India or Israel
	"CST": {"CDT", "-06:00"}, // North America, not China
}

var zoneName = regexp.MustCompile(`(?i)^(.*:\d\d(?:[.,]\d+)?(?: ?[ap]\.?m\.?)?) \(?([a-z]{3,4})\)?$`)

// CutZone takes a zone's name, in capitals, from the end of a timestamp.
func CutZone(cell string) (stamp, zone string) {
	if cell == "" || '0' <= cell[len(cell)-1] && cell[len(cell)-1] <= '9' {
		return cell, ""
	}
	if m := zoneName.FindStringSubmatch(cell); m != nil {
		return m[1], strings.ToUpper(m[2])
	}
	return cell, ""
}

// ZoneOffset returns an offset such as "+01:00" for a zone's name, if the name
// has one meaning among the other names of its column.
func ZoneOffset(zone string, others []string) (offset string, settled bool) {
	if pair, ok := pairedZones[zone]; ok && slices.Contains(others, pair.partner) {
		return pair.offset, true
	}
	offset, settled = zones[zone]
	return offset, settled
}
