package office

// All amounts are whole roubles.
const (
	meetingFee = 50_000
	// The annual fee is a number of shares, which the policy divides among its components.
	sharesAtStart = 10
	// everything is the amount of a waiver of all pay. It is more than anyone earns.
	everything = 1 << 50
)

// account is one person's pay, or one person's expenses, for one year.
type account struct {
	approved    int64 // the annual fee that a resolution has approved
	accrued     int64 // meeting fees or expenses, which need no resolution
	peakAccrued int64 // the highest that accrued has been since the year was last approved
	settled     int64 // what has been paid, with its tax, less what has been recovered or reversed

	// A waiver that names no component takes less when the award falls. The other three are fixed sums.
	waived           int64
	waivedComponents int64
	held             int64
	cancelled        int64
}

func (a *account) accrue(amount int64) {
	a.accrued += amount
	a.peakAccrued = max(a.peakAccrued, a.accrued)
}

// limit is the most that may be settled after a payment.
func (a *account) limit() int64 {
	return a.approved + a.peakAccrued - a.waived - a.waivedComponents - a.held - a.cancelled
}

// due is what the person keeps once everything is approved, paid and recovered.
// A waiver never claims back money that was paid within the award.
func (a *account) due() int64 {
	award := a.approved + a.accrued - a.waivedComponents - a.cancelled
	return max(award-a.waived, min(a.settled, award))
}

// unpaid is what a waiver or a hold of everything would take.
func (a *account) unpaid() int64 {
	return max(a.approved+a.accrued-a.waived-a.waivedComponents-a.held-a.cancelled-a.settled, 0)
}

// incomeTax is Russian tax on a resident's income of 2025, rounded to the rouble.
func incomeTax(income int64) int64 {
	var hundredths int64
	bands := []struct{ above, percent int64 }{
		{50_000_000, 22}, {20_000_000, 20}, {5_000_000, 18}, {2_400_000, 15}, {0, 13},
	}
	for _, band := range bands {
		if income > band.above {
			hundredths += (income - band.above) * band.percent
			income = band.above
		}
	}
	return (hundredths + 50) / 100
}
