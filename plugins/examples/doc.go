// Package examples holds plugins as a third party would write them: a module in
// each folder, with a spec that uses it, and under cmd the programs that serve them.
package examples
