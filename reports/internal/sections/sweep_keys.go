package sections

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"dtalab/reports/internal/format"
)

// classKeyNames names the keys of a class whose own words would not do on an axis.
var classKeyNames = map[string]string{
	"absence": "probability that a booth is absent", "barred_share": "share of barred colours",
	"booths": "number of booths", "count": "number of booths", "queue": "queue length",
	"setup": "setup time", "first_setup": "setup before the first truck", "process_time": "painting time",
	"hand_in_queue": "truck in hand counts as queued", "max_run": "longest run of one colour",
	"horizon": "period of arrivals", "tasks": "number of trucks", "step": "time between decisions",
	"colours.mean": "mean number of colours", "colours.sd": "standard deviation of the number of colours",
	"mix.frequent": "share of frequent colours", "mix.ratio": "ratio of frequent to rare",
	"mix.switch_at": "time of the switch", "mix.switch_probability": "probability of a switch",
	"breakdowns.probability": "probability of a breakdown", "orders.rate": "rate of arrivals",
}

// timeKeys are the keys of a class whose values are times.
var timeKeys = []string{"setup", "process_time", "horizon", "step", "mix.switch_at", "measure_until"}

// subsetKey matches a key of one subset of booths, or of all: booths.2.speed, booths.speed.
var subsetKey = regexp.MustCompile(`^booths\.(?:(\d+)\.)?(.+)$`)

// keyName returns the words for a key of the view's sweep, such as "setup time" or "ξ of ATA".
func (v view) keyName(key string) string {
	for _, a := range v.Algorithms {
		if parameter, ok := strings.CutPrefix(strings.TrimPrefix(key, "algorithms."), a+"."); ok {
			return inWords(parameter) + " of " + a
		}
	}
	parts := subsetKey.FindStringSubmatch(key)
	switch {
	case parts == nil:
		return inWords(key)
	case parts[1] == "":
		return inWords(parts[2])
	}
	return inWords(parts[2]) + " in subset " + parts[1]
}

func inWords(key string) string {
	words := strings.NewReplacer("theta_", "θ ", "_", " ", ".", " ").Replace(symbol(key))
	return cmp.Or(classKeyNames[key], words)
}

// sentenceCase gives a text a capital first letter, unless that is a Greek symbol.
func sentenceCase(text string) string {
	if text != "" && text[0] >= utf8.RuneSelf {
		return text
	}
	return format.Capital(text)
}

// keyHeading is keyName for an axis or a column, with the key's unit.
func (v view) keyHeading(key string) string {
	name := sentenceCase(v.keyName(key))
	if slices.Contains(timeKeys, subsetKey.ReplaceAllString(key, "$2")) {
		return format.WithUnit(name, v.time.Unit)
	}
	return name
}
