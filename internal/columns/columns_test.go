package columns

import "testing"

func TestTextAlignsWideLettersAndDropsWhatIsEmpty(t *testing.T) {
	rows := [][]string{{"name", "empty", "cost"}, {"赤", "", "1"}, {"a\x1b\nb", "", "12345"}}
	if got, want := Text(rows, First(1)), "name   cost\n赤        1\na b   12345\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
