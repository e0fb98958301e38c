# The made-up language's words for some parts of a dossier.
tables:
  people: [folku]
  meetings: [mootu]
  attendance: [kommu]
columns:
  person: [folk]
  date: [dag]
columns_of:
  attendance:
    meeting: [moot]
    mode: [vis]
values:
  attendance.mode:
    in_person: [korpem]
    absent: [vek]
dates:
  months:
    january: [frostel]
    december: [yulel]
