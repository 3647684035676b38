// Package docs is the manual. Its tests run the manual's specs and commands, and
// go generate writes the references of components and commands.
package docs

//go:generate go test ../runner/internal/cli -run TestGeneratedPages -update
