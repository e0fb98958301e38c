# Who may do what: refusals for lack of a role, unknown callers, and faults of the access file.

access.needs_role: '{{.Caller}} needs the role {{.Role}} in {{quote .Company}}'
access.needs_role_everywhere: '{{.Caller}} needs the role {{.Role}} in every company'
access.needs_role_somewhere: '{{.Caller}} needs the role {{.Role}} in some company'
access.no_role: '{{.Caller}} has no role in any company'
access.needs_market: >-
  {{.Caller}} cannot change market data, which all companies share; that takes the grant {{.Grant}} or editor@*
access.not_for_stream: '{{.Caller}} cannot call {{.Method}}: its rule is not for a stream'
access.no_rule: '{{.Caller}} cannot call {{.Method}}: it has no access rule'
access.only_facts: '{{.Caller}} reads facts, and nobody''s pay'
access.foreign_merge: >-
  {{.Caller}} cannot change {{quote .Person}}, who is in another company's records; name your own company
access.foreign_merge_target: '{{.Caller}} cannot name {{quote .Person}}, who is in another company''s records'
access.foreign_change: >-
  {{.Caller}} cannot change {{quote .Person}}, who is in another company's records; if this is someone else, use
  another id
access.foreign_name: >-
  {{.Caller}} cannot name {{quote .Person}}, who is in another company's records, unless the same batch has the
  person as stored

access.bad_header: 'send one header, authorization: Bearer TOKEN'
access.no_credentials: 'the call needs an API key or a token, as authorization: Bearer TOKEN'
access.unknown_key: 'the key is unknown or revoked'
access.expired_key: 'the key has expired'
access.foreign_certificate: 'a client''s certificate counts only while it is valid and has the DNS name {{.Name}}'
access.issuer_down: 'the token issuer cannot be reached'
access.bad_claims: 'the token''s claims are malformed'
access.unverified_email: 'the token''s email is not verified'
access.expired_token: 'the token has expired'
access.bad_token: 'the token is malformed, not yet valid, not signed by the issuer or meant for another audience'
access.nameless_token: 'the token has no name in its claim {{quote .Claim}}'

access.in_file: 'the access file {{.Path}}: {{.Cause}}'
access.bad_yaml: '{{.Cause}}'
access.insecure_issuer: 'oidc.issuer: must be an https URL, or an http one on loopback'
access.no_audience: 'oidc.audience: is required, or a token meant for another application would do'
access.empty_file: 'it is empty'
access.no_oidc: 'users and groups need an oidc section'
access.bad_key_name: 'a key''s name takes up to 64 Latin letters, digits, dots, hyphens and underscores'
access.bad_hash: 'sha256 must be 64 hex digits'
access.bad_grant: >-
  {{quote .Text}} is not a grant; write ROLE@COMPANY, ROLE@* or {{.Market}}, where ROLE is one of {{.Roles}}
access.repeated_key: 'is the same key as {{.Other}}'
access.key_exists: 'there is such a key already; revoke it, or choose another name'
access.no_key: '{{.Path}} has no key {{quote .Name}}'
access.writing: 'writing {{.Path}}: {{.Cause}}'
access.in_certificate: 'the certificate {{.Path}} and its key: {{.Cause}}'
access.no_certificate: '{{.Path}} holds no PEM certificate'
