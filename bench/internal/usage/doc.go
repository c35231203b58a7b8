// Package usage measures what a process has used.
package usage
