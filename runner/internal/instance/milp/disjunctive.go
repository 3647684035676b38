package milp

import "fmt"

// on is 1 if an operation runs on a machine of its centre, counted from 0.
func (c centre) on(o *operation, machine int) term {
	return term{1, fmt.Sprintf("on_%s_%d", o.name(), c.firstMachine+machine)}
}

// choices is the number of machines that a centre's i-th operation may use. They
// are identical, so they can be numbered in the order of their first operations.
func (c centre) choices(i int) int { return min(i+1, c.machines) }

func before(a, b *operation) term { return term{1, fmt.Sprintf("before_%s_%s", a.name(), b.name())} }

func disjunctiveRows(n *network) (rows int64) {
	for _, c := range n.centres {
		for i := range c.operations {
			rows += int64(len(c.operations)-1-i) * int64(2+c.choices(i))
		}
	}
	return rows
}

func disjunctive(lp *lpWriter, n *network) {
	lp.comment("Disjunctive. on_J_K_M: the operation runs on machine M. before_J_K_I_L: it ends before operation L of job I starts.")
	for _, o := range n.operations {
		next := makespan
		if o.next != nil {
			next = o.next.start()
		}
		lp.row("precedence", ">=", n.real(o.time), term{1, next}, term{-1, o.start()})
	}
	for _, c := range n.centres {
		for i, a := range c.operations {
			var machines []term
			for machine := range c.choices(i) {
				lp.binary(c.on(a, machine))
				machines = append(machines, c.on(a, machine))
			}
			lp.row("machine", "=", 1, machines...)
			for _, b := range c.operations[i+1:] {
				sequence(lp, n, a, b)
				sequence(lp, n, b, a)
				for machine := range c.choices(i) {
					lp.row("share", ">=", -1, before(a, b), before(b, a), c.on(a, machine).times(-1), c.on(b, machine).times(-1))
				}
			}
		}
	}
}

// sequence makes b wait for a if a is before it. Otherwise the row is slackened
// by the most that a can end after b starts.
func sequence(lp *lpWriter, n *network, a, b *operation) {
	slack := max(n.latest(a)+a.time-b.head, 0)
	lp.binary(before(a, b))
	lp.row("sequence", ">=", n.real(a.time-slack), term{1, b.start()}, term{-1, a.start()}, before(a, b).times(-n.real(slack)))
}
