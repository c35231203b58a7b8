// Environment is the far end of bare pipes, the yardstick of steps.py. It answers each request of one
// size with a reply of another, and computes nothing.
package main

import (
	"flag"
	"io"
	"os"
)

func main() {
	requestBytes := flag.Int("request", 4, "the size of a request")
	replyBytes := flag.Int("reply", 800, "the size of a reply")
	flag.Parse()
	request, reply := make([]byte, *requestBytes), make([]byte, *replyBytes)
	for {
		if _, err := io.ReadFull(os.Stdin, request); err != nil {
			return
		}
		if _, err := os.Stdout.Write(reply); err != nil {
			return
		}
	}
}
