package orders_test

import (
	"fmt"
	"log"

	"dtalab/datasets/orders"
)

func ExampleRead() {
	shop, err := orders.Read("../../examples/paint-shop.xlsx", orders.Options{Details: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(shop.Summary())
	last := shop.Orders[len(shop.Orders)-1]
	fmt.Println(last.Name, "arrives at", shop.Clock.Format(last.Arrival))
	for _, booth := range shop.Booths {
		fmt.Println(booth.Name, "starts with", shop.Colours[booth.Colour])
	}
	// Output:
	// 44 trucks in 5 colours, released from time 0 to 320
	// C-2140 arrives at 2025-03-10 11:20:00
	// North starts with Polar White
	// South starts with Silver
	// Old hall starts with Graphite
}
