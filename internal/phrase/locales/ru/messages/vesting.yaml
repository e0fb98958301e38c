# The schedule by which units vest, in a policy and its statements.

vesting.of_money: >-
  vesting задаётся только для вида выплаты в единицах; чтобы отложить денежную выплату, используйте payable_from или
  deferred
vesting.not_days: 'здесь нужна дата или список дат'
vesting.too_many_early: 'оснований досрочного перехода прав может быть не больше {{.Most}}'
vesting.wrong_day_count: 'дат в графике должно быть от 1 до {{.Most}}, а не {{.Days}}'
vesting.parts_and_days: 'каждой дате нужна одна доля, а указано дат — {{.Days}}, долей — {{.Parts}}'
vesting.parts_not_whole: 'доли в сумме должны давать 100%, а дают {{number .Sum}}'
vesting.granted_forever: 'днём предоставления не может быть forever'
vesting.no_office: 'у лица нет срока полномочий, который мог бы закончиться; внесите его или задайте день в forfeit'
vesting.never_in_office: '{{.Person}}: нет срока полномочий в органе «{{.Body}}», поэтому нет и дня их прекращения'
vesting.waits: >-
  График перехода прав по выплате «{{.Component}}» не определён и передача невозможна, пока не внесены сведения:
  {{.Fact}}.

step.vesting: 'Переход прав'
step.vesting_granted: 'день предоставления'
step.vesting_parts: 'доли'
step.forfeiture: 'День утраты неперешедших прав'
step.early_vesting: 'Досрочный переход прав'
step.early_vesting_part: 'доля'
