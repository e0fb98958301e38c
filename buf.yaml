version: v2
modules:
  - path: proto
lint:
  use: [STANDARD, COMMENTS]
  # As in Google's AIPs, Get and Put return the record itself.
  except: [RPC_RESPONSE_STANDARD_NAME, RPC_REQUEST_RESPONSE_UNIQUE]
breaking:
  use: [FILE]
