# Payees, VAT and units, where a statement is printed, compared, replayed or tested.

parts.payee: of which to {{.Name}}
parts.vat: VAT on top
parts.vesting: vesting on {{.Day}}
parts.forfeiture: forfeited on {{.Day}}
parts.day_not_known: a day not known yet
parts.payees_or_vat: payees or VAT
parts.total_with_vat: with VAT

column.measured_in: In

differences.before_in_any_unit: before
differences.after_in_any_unit: after

replay.total_in: the total in {{.Name}}
replay.component_unit: the unit of {{.Name}}
replay.line_unit: the unit of the line {{.Name}}
replay.parts: the list of other payees of the line {{.Name}}
replay.vesting: the vesting of the line {{.Name}}
replay.vat: the VAT on the line {{.Name}}
