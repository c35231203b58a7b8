package role

// Actual heads a column in which people record what has happened.
var Actual = &Role{word: whole(`actual|done|finished|ist|erledigt|fertig`)}

// Sequence is the place of a row of a schedule among those of its booth.
var Sequence = &Role{
	Name: "sequence", Content: Count, Checked: true,
	exact: ranked(`(?:job|run|paint|painting|production|planned|queue)?(?:sequence|seq|position|rank|`+
		`reihenfolge|folge|rang|volgorde|secuencia|sequenza|sequencia|kolejnosc)`+identifier,
		`(?:run|running|paint|painting|processing|sort)order|pos|step|slot|turn|lfdnr`),
	word: whole(`sequence|seq|position|reihenfolge|volgorde`),
}
