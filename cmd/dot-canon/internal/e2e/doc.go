// Package e2e tests the built program: how it starts, how it bears faults, and
// how the tools that call dot get on with it.
package e2e
