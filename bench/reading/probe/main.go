// Probe reads one order list and prints how many trucks it has. Command reading builds it
// at two commits, so it uses only what every release has.
package main

import (
	"fmt"
	"log"
	"os"

	"dtalab/datasets/orders"
)

func main() {
	shop, err := orders.Read(os.Args[1], orders.Options{Details: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(shop.Summary())
}
