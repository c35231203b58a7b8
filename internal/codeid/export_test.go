package codeid

import "slices"

// RootNames returns the names of the declarations from which Of starts for fn.
func RootNames(fn any) ([]string, error) {
	if _, err := Of(fn); err != nil {
		return nil, err
	}
	at, _ := locate(fn)
	var names []string
	for _, d := range at.within(running.graph.pkg(running.home(at))) {
		names = append(names, d.names...)
	}
	return slices.Compact(names), nil
}
