// Probe reads one order list and prints a digest of its trucks. Command reading builds it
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
	last := shop.Orders[len(shop.Orders)-1] // The wording of a summary differs between commits.
	fmt.Println(len(shop.Orders), shop.Colours, last.Name, last.Release, last.Size)
}
