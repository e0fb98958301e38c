# Attributes of terms, and a policy's own kinds of expense.

terms.attributes_differ: >-
  the rows of {{.Person}}'s term on {{.Body}} from {{.Date}} give {{.Attribute}} as both {{quote .First}} and
  {{quote .Second}}; keep it in one row, or split the term on the day when it changed
terms.merged_attributes_differ: >-
  the two terms on {{.Body}} of {{.Company}} that overlap from {{.Date}} would become one, but give {{.Attribute}} as
  both {{quote .First}} and {{quote .Second}}; correct one of them first

expenses.kind_taken: '{{quote .Name}} is a standard kind of expense; choose another name'
expenses.one_kind: 'this is for a kind that the policy declares, and goes only with the standard kind "other"'
expenses.no_kind: '{{.Policy}} has no kind of expense {{quote .Kind}}{{.Hint}}'
expenses.unknown_kind: >-
  Claim {{.Claim}} is of the kind {{quote .Kind}}, which the policy does not know, so it counts as "other"
