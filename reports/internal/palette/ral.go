package palette

import (
	"regexp"

	"dtalab/reports/internal/charts"
)

// ralNumber finds "RAL 9016" in a name, or a name that begins with such a number.
var ralNumber = regexp.MustCompile(`(?i)(?:^|\bRAL[ _-]?)([1-9]0\d\d)(?:\D|$)`)

// ralPaint returns the paint of a RAL Classic number, roughly as a screen shows it.
func ralPaint(name string) (charts.Colour, bool) {
	match := ralNumber.FindStringSubmatch(name)
	if match == nil {
		return 0, false
	}
	paint, known := ralPaints[match[1]]
	return paint, known
}

// ralPaints has the numbers that coaters use most. They are approximations by eye, and no standard. The
// whites are darker than they are, to show on white paper.
var ralPaints = map[string]charts.Colour{
	"1001": 0xd0b084, "1003": 0xf9a800, "1004": 0xe49e00, "1013": 0xe3d9c6, "1014": 0xddc49a,
	"1015": 0xe6d2b5, "1018": 0xfaca30, "1019": 0xa48f7a, "1021": 0xf6b600, "1023": 0xf7b500,
	"1028": 0xff9b00, "2000": 0xda6e00, "2002": 0xbf3922, "2003": 0xf67828, "2004": 0xe25303,
	"2008": 0xed6b21, "2009": 0xde5307, "2011": 0xe26e0e, "3000": 0xa72920, "3001": 0x9b2423,
	"3002": 0x9b2321, "3003": 0x861a22, "3004": 0x6b1c23, "3005": 0x59191f, "3009": 0x6d342d,
	"3020": 0xbb1e10, "4005": 0x76689a, "4006": 0x903373, "4010": 0xbc4077, "5002": 0x00387b,
	"5003": 0x1f3855, "5005": 0x005387, "5010": 0x004f7c, "5011": 0x1a2b3c, "5012": 0x0089b6,
	"5013": 0x193153, "5014": 0x637d96, "5015": 0x007cb0, "5017": 0x005b8c, "5018": 0x058b8c,
	"6001": 0x366735, "6002": 0x325928, "6005": 0x114232, "6009": 0x27352a, "6011": 0x6c7c59,
	"6018": 0x61993b, "6024": 0x008351, "6029": 0x006f3d, "7001": 0x8c969d, "7004": 0x9a9b9b,
	"7005": 0x6c6e6b, "7011": 0x52595d, "7012": 0x575d5e, "7015": 0x4f5358, "7016": 0x383e42,
	"7021": 0x2f3234, "7022": 0x4c4a44, "7024": 0x45494e, "7030": 0x928e85, "7032": 0xb5b0a1,
	"7035": 0xc5c7c4, "7037": 0x7a7b7a, "7038": 0xb0b0a9, "7039": 0x6b665e, "7040": 0x989ea1,
	"7042": 0x8e9291, "7043": 0x4f5250, "7047": 0xc8c8c7, "8001": 0x9d622b, "8003": 0x7e4b26,
	"8004": 0x8d4931, "8011": 0x5a3826, "8014": 0x4a3526, "8016": 0x4c2b20, "8017": 0x442f29,
	"8019": 0x3d3635, "9001": 0xe9e0d2, "9002": 0xd7d5cb, "9003": 0xe9e9e6, "9004": 0x2b2b2c,
	"9005": 0x0e0e10, "9006": 0xa1a1a0, "9007": 0x878581, "9010": 0xefe9d8, "9011": 0x27292b,
	"9016": 0xe8eaec, "9017": 0x2a292a,
}
