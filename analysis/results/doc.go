// Package results draws conclusions from a study's runs. It joins package analysis,
// which knows only slices, to package datasets.
//
// Start at [Read], which ranks the algorithms of each experiment and gives the verdict
// that both the terminal and the report show. [ReadStatistics] adds the rankings over several
// order lists, and [Cases] reads the outcomes of a schedule. [Remarks] finds what a reader
// should know before trusting a ranking. The other functions make the rows of the
// statistical tables, for the stages.
//
// Everything follows the objective of the runs: the measure that they are judged by.
package results
