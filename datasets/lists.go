package datasets

// Lists tells which classes of a study are order lists.
var Lists = Table[List]{Name: "lists", added: true}

// A List is a class whose instances all have the same orders, and differ only in their seeds.
type List struct {
	Class string `parquet:"class"`
	List  string `parquet:"list"` // classes with the same orders have the same name here
	Shop  string `parquet:"shop"` // what else a comparison of several lists varies, such as "7 booths"
}
