moves.awaits_correction: >-
  it may replace {{.Component}} of {{.Period}}, whose reduction is not approved yet; approve the latest revision of
  {{.Period}} first

reliance.rise_waits: >-
  {{.Component}} of {{.Period}} does not rise yet: it rests on {{.Other}} of {{.OtherPeriod}}, which has changed since
  it was approved; approve that correction first
reliance.only_proposed: >-
  {{.Component}} of {{.Period}} rests on pay that is only proposed ({{.Others}}); if less is approved, it may be overpaid
reliance.other_pay: '{{.Component}} of {{.Period}}'
