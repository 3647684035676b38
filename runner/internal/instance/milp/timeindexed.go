package milp

import "fmt"

// started is 1 if an operation starts in period t or before.
func (n *network) started(o *operation, t int64) term {
	switch {
	case t < o.head:
		return term{}
	case t >= n.latest(o):
		return term{factor: 1}
	}
	return term{1, fmt.Sprintf("by_%s_%d", o.name(), t)}
}

// open is 1 if the schedule has not ended when period t begins.
func (n *network) open(t int64) term {
	switch {
	case t < n.bound:
		return term{factor: 1}
	case t >= n.horizon:
		return term{}
	}
	return term{1, fmt.Sprintf("open_%d", t)}
}

// timeIndexed names no machines: operations of which at most k ever run at once
// fit on k identical machines, each in turn taking any that is free.
func timeIndexed(lp *lpWriter, n *network) {
	period := n.real(1)
	lp.comment(fmt.Sprintf("Time-indexed, in periods of %s. by_J_K_T: the operation starts by period T. open_T: period T is in use.", number(period)))
	length := []term{{1, makespan}}
	for t := n.bound; t < n.horizon; t++ {
		lp.binary(n.open(t))
		lp.row("closing", ">=", 0, n.open(t), n.open(t+1).times(-1))
		length = append(length, n.open(t).times(-period))
	}
	lp.row("length", "=", n.real(n.bound), length...)

	for _, o := range n.operations {
		start := []term{{1, o.start()}}
		for t := o.head; t < n.latest(o); t++ {
			started := n.started(o, t)
			lp.binary(started)
			start = append(start, started.times(period))
			lp.row("once", "<=", 0, started, n.started(o, t+1).times(-1))
			if o.next == nil {
				lp.row("finish", ">=", 1, started, n.open(t+o.time))
			} else if t+o.time >= o.next.head {
				lp.row("precedence", ">=", 0, started, n.started(o.next, t+o.time).times(-1))
			}
		}
		lp.row("start", "=", n.real(n.latest(o)), start...)
	}
	for _, c := range n.centres {
		capacity(lp, n, c)
	}
}

func capacity(lp *lpWriter, n *network, c centre) {
	leastTail := n.horizon
	for _, o := range c.operations {
		leastTail = min(leastTail, o.tail)
	}
	// running sums the operations that start by period from and are not over at t.
	running := func(from, t int64) (terms []term) {
		for _, o := range c.operations {
			if t-o.time < from {
				terms = append(terms, n.started(o, from), n.started(o, t-o.time).times(-1))
			}
		}
		return terms
	}
	machines := float64(c.machines)
	for t := range n.horizon - leastTail {
		// Tying capacity to the makespan is what makes the relaxation strong.
		lp.row("capacity", "<=", 0, append(running(t, t), n.open(t+leastTail).times(-machines))...)
		for _, o := range c.operations {
			// An operation of length zero needs a machine that is between two others.
			if o.time == 0 {
				lp.row("instant", "<=", machines, append(running(t-1, t), n.started(o, t), n.started(o, t-1).times(-1))...)
			}
		}
	}
}
