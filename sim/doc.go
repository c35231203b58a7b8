// Package sim simulates the paint shop of the Dynamic Task Allocation problem
// (§2 of the paper). It does no I/O.
//
// Time passes in whole steps t = 0, 1, 2, ... and each step has five phases:
//
//  1. Release. Trucks with release time t join the end of the storage.
//  2. Offer. The [Policy] assigns waiting trucks to booths with room.
//  3. Start. A booth with no work in hand takes the head of its queue: a setup
//     if the colour differs from the one before, then the painting.
//  4. Learn. Policies that adapt do so.
//  5. Work. One unit of the work in hand is done.
//
// The makespan is the number of steps until every truck is painted. Trucks,
// booths and colours are numbered from 0 here, and from 1 in the datasets.
package sim
