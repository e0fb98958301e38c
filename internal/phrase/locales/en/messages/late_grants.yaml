# Grants that are dated after the resolution on their component.

grants.after_resolution: >-
  The grant {{.Grant}} ({{.Person}}) is dated {{date .Date}}, after the resolution of {{date .Resolved}}. It is a proposal
  until a later resolution.
grants.after_cut: >-
  the resolution of {{date .Date}} cut or refused {{.Component}}, which has a later grant; a new resolution decides the earlier
  grants too, so correct or remove those, and name the decision on {{.Component}}
grants.proposed: dated after the resolution, and only proposed
grants.some_proposed: '{{.Decision}}; later grants are only proposed'
grants.left_out: >-
  the grant {{.Grant}} ({{.Person}}, {{.Period}}) is dated after the resolution, and is not paid until a later one
