package shop

// Operations returns the number of operations in a schedule of a valid
// instance, and the sum of their times.
func (in *Instance) Operations() (count int, total float64) {
	zeroSkips := in.Problem == HybridFlowShop || in.Problem == BOMFlowShop
	in.eachTime(func(field string, _, _ int, time float64) {
		if time > 0 || !zeroSkips || field != "times" {
			count++
			total += time
		}
	})
	return count, total
}
