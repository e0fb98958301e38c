package rpc

import (
	"net"
	"net/netip"
)

// Loopback reports whether only this machine can reach a listener on HOST:PORT.
func Loopback(address string) bool {
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		return false
	}
	ip, _ := netip.ParseAddr(host) // a name gives the zero address, which is not loopback
	return host == "localhost" || ip.IsLoopback()
}
