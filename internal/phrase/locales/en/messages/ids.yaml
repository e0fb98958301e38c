# The ids of people and bodies in a parameter's table or list.

ids.no_person: '{{.Parameter}} names {{quote .ID}}, but nobody with that id has a term in the company{{.Hint}}'
ids.no_body: '{{.Parameter}} names {{quote .ID}}, but the company has no body with that id{{.Hint}}'
ids.former: '{{.Parameter}} names {{quote .ID}}, but that id has become {{quote .Now}}; name the person once, by the new id'
ids.policy_value: 'The policy''s own value of {{.Cause}}'
ids.policy_value_outdated: 'upload a new version of the policy, or give the company a value of its own: {{.Cause}}'
