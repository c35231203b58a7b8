// Package environment serves episodes of a class to a learner in another process, which sends actions
// and gets observations and rewards. docs/protocol.md describes the messages.
package environment

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"dtalab/internal/fault"
	"dtalab/sim"
	"dtalab/stages/internal/compute"
)

const greeting = "dtalab-environment 1"

// A Server runs some shops of one class side by side.
type Server struct {
	Treatment compute.Treatment // without an algorithm
	Shops     int
	Measures  func(sim.Result) map[string]float64 // names the measures of an episode

	shops []*shop
	reply []byte
}

// news is the line ahead of a reply. Most steps have none, and then the line is empty.
type news struct {
	Began []int        `json:"began,omitempty"` // the shops whose records follow the rewards
	Ended []endingNews `json:"ended,omitempty"`
}

type endingNews struct {
	Shop      int                `json:"shop"`
	Truncated bool               `json:"truncated"`
	Measures  map[string]float64 `json:"measures"`
}

// Serve answers requests until they end.
func (srv *Server) Serve(requests io.Reader, replies io.Writer) error {
	for range srv.Shops {
		s, err := newShop(srv.Treatment)
		if err != nil {
			return err
		}
		defer func() { s.abandon() }()
		srv.shops = append(srv.shops, s)
	}
	about, err := json.Marshal(map[string]any{"layout": srv.shops[0].Observation, "objective": srv.Treatment.Objective})
	if err != nil {
		return err
	}
	srv.reply = fmt.Appendf(nil, "%s %s\n", greeting, about)

	in := bufio.NewReaderSize(requests, 4096+64*srv.Shops) // room for the longest line
	actions, rewards := make([]byte, 4*srv.Shops), make([]float64, srv.Shops)
	for {
		if _, err := replies.Write(srv.reply); err != nil {
			return err
		}
		awaitRequest(requests)
		line, err := in.ReadSlice('\n')
		if errors.Is(err, io.EOF) && len(line) == 0 {
			return nil
		}
		clear(rewards)
		var n news
		switch request, starts, _ := bytes.Cut(bytes.TrimSpace(line), []byte(" ")); {
		case err == nil && string(request) == "reset":
			n, err = srv.reset(starts)
		case err == nil && string(request) == "step" && srv.shops[0].in != nil:
			if _, err = io.ReadFull(in, actions); err == nil {
				n, err = srv.step(actions, rewards)
			}
		default:
			err = fault.Inputf("the request %.40q is neither reset, nor step after a reset", line)
		}
		if err == nil {
			err = srv.compose(n, rewards)
		}
		if err != nil {
			return err
		}
	}
}

func (srv *Server) reset(request []byte) (n news, err error) {
	var starts []start
	err = json.Unmarshal(request, &starts)
	if err != nil || len(starts) != srv.Shops || slices.ContainsFunc(starts, func(s start) bool { return s.Instance < 0 }) {
		return n, fault.Inputf(`reset needs a list of %d objects such as {"seed": 1} or {"instance": 1}`, srv.Shops)
	}
	for i, s := range srv.shops {
		s.begin(starts[i])
		n.Began = append(n.Began, i)
	}
	return n, nil
}

// step gives each shop its action. One whose episode has ended ignores it, and begins the next.
func (srv *Server) step(actions []byte, rewards []float64) (n news, err error) {
	for i, s := range srv.shops {
		if s.ended {
			s.begin(start{})
			n.Began = append(n.Began, i)
			continue
		}
		var end *ending
		if rewards[i], end, err = s.step(int(int32(binary.LittleEndian.Uint32(actions[4*i:])))); err != nil {
			return n, err
		} else if end != nil {
			n.Ended = append(n.Ended, endingNews{i, end.truncated, srv.measures(end)})
		}
	}
	return n, nil
}

func (srv *Server) measures(end *ending) map[string]float64 {
	measures := srv.Measures(end.result)
	if end.truncated { // an unfinished run has none of these
		delete(measures, "storage_peak")
		delete(measures, "storage_mean")
		delete(measures, "setups_per_booth")
	}
	measures["cost"] = srv.Treatment.Objective.Value(end.result.Exact)
	return measures
}

// compose makes the reply: the news, then each shop's offer, its reward and whether its action was
// illegal, and then the records of the shops that have begun an episode.
func (srv *Server) compose(n news, rewards []float64) error {
	reply := srv.reply[:0]
	if n.Began != nil || n.Ended != nil {
		line, err := json.Marshal(n)
		if err != nil {
			return err
		}
		reply = append(reply, line...)
	}
	reply = append(reply, '\n')
	for i, s := range srv.shops {
		var illegal uint64 // 8 bytes, to keep the next offer aligned
		if s.illegal {
			illegal = 1
		}
		reply = append(reply, s.Offer.Bytes...)
		reply = binary.LittleEndian.AppendUint64(reply, math.Float64bits(rewards[i]))
		reply = binary.LittleEndian.AppendUint64(reply, illegal)
	}
	for _, i := range n.Began {
		reply = append(reply, srv.shops[i].Shop.Bytes...)
	}
	srv.reply = reply
	return nil
}
