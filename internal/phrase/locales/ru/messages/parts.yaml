# Payees, VAT and units, where a statement is printed, compared, replayed or tested.

parts.payee: в т. ч. получателю {{quote .Name}}
parts.vat: НДС сверх суммы
parts.vesting: переход прав {{.Day}}
parts.forfeiture: утрата прав {{.Day}}
parts.day_not_known: (день пока неизвестен)
parts.payees_or_vat: иные получатели или НДС
parts.total_with_vat: с учётом НДС

column.measured_in: Ед. изм.

differences.before_in_any_unit: было
differences.after_in_any_unit: стало

replay.total_in: итог в {{.Name}}
replay.component_unit: единица измерения по {{.Name}}
replay.line_unit: единица измерения по строке {{.Name}}
replay.parts: иные получатели по строке {{.Name}}
replay.vesting: график перехода прав по строке {{.Name}}
replay.vat: НДС по строке {{.Name}}
