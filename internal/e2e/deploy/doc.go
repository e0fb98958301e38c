// Package deploy reads deploy/ with Compose's and Helm's own loaders, and runs the commands and
// settings that it finds as local processes. Only paths and addresses are replaced.
//
// Start with site_test.go, which stands in for a container engine, and then image_test.go, the shortest test.
package deploy
