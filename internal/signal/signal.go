// Package signal wakes goroutines that wait for something to change. A waiter takes [Signal.Next], looks at
// the state, and calls [Wait]; whoever changes the state calls [Signal.Fire]. It has nothing to do with os/signal.
package signal

import (
	"context"
	"sync"
	"time"
)

// Signal wakes every waiter each time it fires. The zero value is ready.
type Signal struct {
	mu   sync.Mutex
	next chan struct{}
}

// Next returns a channel that closes at the next Fire. Take it before looking at the state, so that
// a change in between is not missed.
func (s *Signal) Next() <-chan struct{} {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.next == nil {
		s.next = make(chan struct{})
	}
	return s.next
}

// Fire wakes the waiters.
func (s *Signal) Fire() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.next != nil {
		close(s.next)
		s.next = nil
	}
}

// Wait returns when next closes or the time is up, and with the context's error when it ends. With a nil
// channel it is a pause that the context can cut short.
func Wait(ctx context.Context, next <-chan struct{}, limit time.Duration) error {
	timer := time.NewTimer(limit)
	defer timer.Stop()
	select {
	case <-ctx.Done():
	case <-next:
	case <-timer.C:
	}
	return ctx.Err()
}
