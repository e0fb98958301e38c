package office

// All amounts are whole roubles.
const (
	meetingFee = 50_000
	// A year's annual fee is a number of shares, which the policy deals out among its components.
	sharesAtStart = 10
	everything    = 1 << 50
)

// pot is what one person has of one kind of pay for one year.
type pot struct {
	// approved is the annual fee that a resolution stands behind, and arisen the pay that needs none.
	approved, arisen int64
	// mostArisen is the highest that arisen has been since an approver last saw the year's policy.
	mostArisen int64
	// settled is what has gone out, with its tax, less what has come back.
	settled int64
	// waived shrinks when the award falls. The other three are fixed sums.
	waived, waivedByName, held, cancelled int64
}

func (p *pot) arise(amount int64) {
	p.arisen += amount
	p.mostArisen = max(p.mostArisen, p.arisen)
}

// limit is the most that a payment may bring settled to.
func (p *pot) limit() int64 {
	return p.approved + p.mostArisen - p.waived - p.waivedByName - p.held - p.cancelled
}

// due is what the person keeps once all is approved, paid and recovered. What they were paid within the
// award is never claimed back for a waiver.
func (p *pot) due() int64 {
	award := p.approved + p.arisen - p.waivedByName - p.cancelled
	return max(award-p.waived, min(p.settled, award))
}

// unpaid is what a waiver or a hold of everything would take.
func (p *pot) unpaid() int64 {
	return max(p.approved+p.arisen-p.waived-p.waivedByName-p.held-p.cancelled-p.settled, 0)
}

// incomeTax is Russian tax on a resident's income of 2025, rounded to the rouble.
func incomeTax(income int64) int64 {
	var hundredths int64
	for _, band := range []struct{ above, percent int64 }{{50_000_000, 22}, {20_000_000, 20}, {5_000_000, 18}, {2_400_000, 15}, {0, 13}} {
		if income > band.above {
			hundredths += (income - band.above) * band.percent
			income = band.above
		}
	}
	return (hundredths + 50) / 100
}
