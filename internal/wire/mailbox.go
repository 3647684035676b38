package wire

import (
	"errors"
	"os"
	"runtime"
	"sync/atomic"
	"time"
	"unsafe"

	"google.golang.org/protobuf/proto"
)

// MailboxVariable names the environment variable that holds the mailbox's path.
const MailboxVariable = "BROOD_MAILBOX"

// Mailbox is memory that a host shares with one plugin process. Waking a process
// through gRPC costs more than most calls do, so a side that expects an answer
// polls for it here, and then on Linux sleeps here for a while. Whatever misses
// the mailbox takes the stream, which is also what tells of a crash.
type Mailbox struct{ *layout }

type layout struct {
	attached atomic.Bool // the plugin has mapped it
	polling  atomic.Bool // the host has cores to spare
	_        [120]byte
	toPlugin slot
	toHost   slot
}

const mailboxSize = int(unsafe.Sizeof(layout{}))

// CreateMailbox makes a mailbox in a new file, which may be removed once the
// plugin has opened it.
func CreateMailbox(path string) (*Mailbox, error) {
	// The blocks are written now, because a full disk would be a SIGBUS later.
	if err := os.WriteFile(path, make([]byte, mailboxSize), 0o600); err != nil {
		return nil, err
	}
	return OpenMailbox(path)
}

// slot holds one message. Its receiver moves it from idle to awaited, and perhaps
// on to sleptOn. From those two its sender may make it full, and either side idle.
type slot struct {
	state  atomic.Uint32
	_      [124]byte // polling must not take the cache line that is being written
	form   form
	length uint32 // of a message in protobuf
	bytes  [256<<10 - 136]byte
}

const (
	idle uint32 = iota
	awaited
	sleptOn
	full
)

const (
	// An answer that takes longer than this is hardly delayed by a sleep.
	pollLimit  = time.Millisecond
	sleepLimit = 50 * time.Millisecond
	// After polls in vain, at most this many answers are not polled for.
	longestRest = 255
)

// AllowPolling says whether both processes have a core to themselves. It does
// nothing on a nil mailbox.
func (m *Mailbox) AllowPolling(allowed bool) {
	if m != nil && m.polling.Load() != allowed {
		m.polling.Store(allowed)
	}
}

// HostLink returns the host's end of a stream. The mailbox may be nil.
func HostLink(stream Stream, m *Mailbox) Link {
	if m == nil {
		return streamLink{stream}
	}
	return &mailLink{stream: streamLink{stream}, box: m, coder: newCoder(), in: &m.toHost, out: &m.toPlugin}
}

// PluginLink returns the plugin's end of a stream. The mailbox may be nil.
func PluginLink(stream Stream, m *Mailbox) Link {
	if m == nil {
		return streamLink{stream}
	}
	m.attached.Store(true)
	return &mailLink{stream: streamLink{stream}, box: m, coder: newCoder(), in: &m.toPlugin, out: &m.toHost}
}

type streamLink struct{ stream Stream }

func (l streamLink) Send(message *Message) error { return l.stream.SendMsg(message) }

func (l streamLink) Recv() (*Message, error) {
	message := new(Message)
	return message, l.stream.RecvMsg(message)
}

type mailLink struct {
	stream  streamLink
	box     *Mailbox
	in, out *slot
	coder   *coder

	polling bool
	// rest counts down the answers not to poll for, and restAfterMiss is its next value.
	rest, restAfterMiss int
}

func (l *mailLink) Send(message *Message) error {
	defer runtime.KeepAlive(l.box)
	attached := l.box.attached.Load()
	l.polling = attached && l.rest == 0 && l.box.polling.Load()
	l.rest = max(l.rest-1, 0)
	// The slot must be awaited before the other side can answer.
	if l.polling || attached && canSleep {
		l.in.state.Store(awaited)
	} else {
		l.in.state.Store(idle)
	}
	if l.out.put(message, l.coder) {
		return nil
	}
	err := l.stream.Send(message)
	runtime.Gosched() // gRPC writes from another goroutine, which should not wait for this one
	return err
}

func (l *mailLink) Recv() (*Message, error) {
	defer runtime.KeepAlive(l.box)
	switch {
	case !l.polling:
	case l.in.poll():
		l.restAfterMiss /= 2
	default:
		l.rest, l.restAfterMiss = l.restAfterMiss, min(2*l.restAfterMiss+1, longestRest)
	}
	if !l.in.await() {
		return l.stream.Recv()
	}
	return l.in.take(l.coder)
}

// take reads a full slot. It stays full until its receiver next sends.
func (s *slot) take(c *coder) (*Message, error) {
	if s.form == formProtobuf {
		message := new(Message)
		return message, proto.Unmarshal(s.bytes[:min(int(s.length), len(s.bytes))], message)
	}
	if message, whole := c.read(s.form, s.bytes[:]); whole {
		return message, nil
	}
	return nil, errors.New("the mailbox holds no valid message")
}

// put reports whether the message fitted and its receiver was still waiting here.
func (s *slot) put(message *Message, c *coder) bool {
	if state := s.state.Load(); state != awaited && state != sleptOn {
		return false
	}
	fits := false
	if s.form = formOf(message); s.form == formProtobuf {
		encoded, err := proto.MarshalOptions{}.MarshalAppend(s.bytes[:0], message)
		s.length, fits = uint32(len(encoded)), err == nil && len(encoded) <= len(s.bytes)
	} else {
		fits = c.write(s.form, message, s.bytes[:])
	}
	if !fits {
		s.endWait(idle)
	}
	return fits && s.endWait(full)
}

// endWait reports whether the receiver was waiting, and so will see the new state.
func (s *slot) endWait(state uint32) bool {
	if s.state.CompareAndSwap(awaited, state) {
		return true
	}
	if s.state.CompareAndSwap(sleptOn, state) {
		wake(&s.state)
		return true
	}
	return false
}

// poll reports whether the sender acted in time.
func (s *slot) poll() bool {
	for began := time.Now(); s.state.Load() == awaited; {
		if time.Since(began) > pollLimit {
			return false
		}
	}
	return true
}

// await reports whether the slot was filled. If not, it is idle.
func (s *slot) await() bool {
	if s.state.CompareAndSwap(awaited, sleptOn) {
		sleepWhile(&s.state, sleptOn, sleepLimit)
		s.state.CompareAndSwap(sleptOn, idle)
	}
	return s.state.Load() == full
}
