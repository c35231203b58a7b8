package palette

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/inputs"
)

func TestPaintsFollowTheirNamesAndDiffer(t *testing.T) {
	const names = "X17,Racing Red,red,Polar White,Snow,Deep Blue,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21"
	colours := map[int]inputs.Colour{}
	for i, name := range strings.Split(names, ",") {
		colours[i] = inputs.Colour{Name: name, Trucks: 1}
	}
	paints, seen := OfTrucks(colours), map[charts.Colour]bool{charts.White: true}
	for colour := range colours {
		if seen[paints.Of(colour)] {
			t.Errorf("%s is used twice, or cannot be seen", paints.Of(colour).Hex())
		}
		seen[paints.Of(colour)] = true
	}
	for _, colour := range []int{1, 2} {
		if r, g, b := paints.Of(colour).RGB(); r < 2*max(g, b) {
			t.Errorf("%s is %s", colours[colour].Name, paints.Of(colour).Hex())
		}
	}
}

func TestRALNumbersHaveRoughlyTheirColours(t *testing.T) {
	paints := OfTrucks(map[int]inputs.Colour{0: {Name: "9016"}, 1: {Name: "RAL9005 matt"}, 2: {Name: "RAL 3020"}})
	white, _, _ := paints.Of(0).RGB()
	black, _, _ := paints.Of(1).RGB()
	if r, g, b := paints.Of(2).RGB(); white < 220 || black > 30 || r < 3*max(g, b) {
		t.Errorf("got %s, %s and %s", paints.Of(0).Hex(), paints.Of(1).Hex(), paints.Of(2).Hex())
	}
	for _, name := range []string{"90160", "X9016", "16"} {
		if _, ok := ralPaint(name); ok {
			t.Errorf("%s passes for a RAL number", name)
		}
	}
}

//nolint:misspell // most of the names are not English
func TestColourWordsOfOtherLanguagesAndInCompounds(t *testing.T) {
	for english, names := range map[string]string{
		"red":      "RAL 3020 Verkehrsrot,FEUERROT,Verkeersrood,Rossa,czerwony,červená,Красный",
		"blue":     "Enzianblau,Mörkblå,jasnoniebieski,тёмно-синий,Blue Pierrot,Grünblau",
		"white":    "Reinweiß,REINWEISS,Zuiver wit,Branco,biały,Cremeweiß",
		"green":    "Moosgrün,MOOSGRUEN,Moosgru\u0308n,Blaugrün",
		"graphite": "RAL 7016 Anthrazit",
		"orange":   "Reinorange,Carrot",
		"unknown":  "Textured,Thousand,Covert,Hot Rod,RAL 3020,[*",
	} {
		want, known := namedPaint(english)
		for name := range strings.SplitSeq(names, ",") {
			if got, ok := namedPaint(name); got != want || ok != known {
				t.Errorf("%s is %s, and not %s", name, got.Hex(), english)
			}
		}
	}
}

func TestAnArbitraryPaintIsMarkedBesideRealOnes(t *testing.T) {
	for names, want := range map[string]string{
		"Red,X17":    "Red,X17*,* not its real colour",
		"Red,Blau":   "Red,Blau",
		"X17,X18,19": "X17,X18,Colour 19",
	} {
		colours := map[int]inputs.Colour{}
		for i, name := range strings.Split(names, ",") {
			colours[i] = inputs.Colour{Name: name}
		}
		var labels []string
		for _, key := range OfTrucks(colours).BlockKeys() {
			labels = append(labels, key.Label)
		}
		if got := strings.Join(labels, ","); got != want {
			t.Errorf("the legend is %s, want %s", got, want)
		}
	}
}

func TestUsersAlgorithmsHaveColoursOfTheirOwn(t *testing.T) {
	names := strings.Fields("ATA MBA a b c d e f g h")
	colours := slices.Compact(slices.Sorted(maps.Values(OfAlgorithms(names))))
	if len(colours) != len(names) {
		t.Errorf("%d algorithms have %d colours", len(names), len(colours))
	}
}
