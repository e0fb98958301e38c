// Package deploy reads deploy/ with Compose's and Helm's own loaders, and runs the commands and
// settings that it finds as local processes. Only paths and addresses are replaced.
package deploy
