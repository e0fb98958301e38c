version: v2
clean: true
plugins:
  - local: protoc-gen-go
    out: pkg/api
    opt: module=github.com/tantieme/tantieme/pkg/api
  - local: protoc-gen-go-grpc
    out: pkg/api
    opt: module=github.com/tantieme/tantieme/pkg/api
