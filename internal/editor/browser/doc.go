// Package browser tests the page of --edit in a headless Chromium:
//
//	go test -tags browser . [-screenshots FOLDER]
//
// It is a module of its own, so that the browser's driver stays out of the program's.
package browser
