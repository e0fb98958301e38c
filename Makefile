# build, demo, test and bench need only Go. The other targets install their tools into .tools.

BUF_VERSION                := v1.75.0
GOLANGCI_LINT_VERSION      := v2.15.0
GRPCURL_VERSION            := v1.9.4
PROTOC_GEN_GO_VERSION      := v1.36.12
PROTOC_GEN_GO_GRPC_VERSION := v1.6.2

TOOLS    := $(CURDIR)/.tools
PACKAGES := ./... ./examples/pipeline/...
# Outside the workspace, so that a tool cannot change the product's dependency versions.
INSTALL  := GOWORK=off GOBIN="$(TOOLS)" go install
BUF      := PATH="$(TOOLS):$$PATH" "$(TOOLS)/buf"
PROTO_TOOLS := .tools/buf .tools/protoc-gen-go .tools/protoc-gen-go-grpc

.PHONY: build demo test bench lint generate check-generated check-readme tools clean

build:
	go build -o bin/tantieme ./cmd/tantieme

demo: build
	bin/tantieme calc examples/uec-2016 --period 2023

# -count=1: some tests build programs, whose sources the test cache does not watch.
test:
	go test -count=1 $(PACKAGES)

bench:
	go test -p 1 -run '^$$' -bench . $(PACKAGES)

lint: .tools/golangci-lint .tools/buf
	go vet $(PACKAGES)
	.tools/golangci-lint run --allow-parallel-runners $(PACKAGES)
	$(BUF) lint
	$(BUF) format --diff --exit-code

generate: $(PROTO_TOOLS)
	$(BUF) format --write
	$(BUF) generate

check-generated: $(PROTO_TOOLS)
	fresh=$$(mktemp -d) && trap 'rm -rf "$$fresh"' EXIT && \
	$(BUF) generate --output "$$fresh" && diff -r "$$fresh/pkg/api" pkg/api

check-readme: .tools/grpcurl
	PATH="$(TOOLS):$$PATH" go test -count=1 -tags grpcurl -run Walkthrough ./internal/e2e

tools: $(PROTO_TOOLS) .tools/golangci-lint .tools/grpcurl

# A tool is installed only when it is absent: after changing a version, run make clean.
.tools/buf:
	$(INSTALL) github.com/bufbuild/buf/cmd/buf@$(BUF_VERSION)
.tools/golangci-lint:
	$(INSTALL) github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
.tools/grpcurl:
	$(INSTALL) github.com/fullstorydev/grpcurl/cmd/grpcurl@$(GRPCURL_VERSION)
.tools/protoc-gen-go:
	$(INSTALL) google.golang.org/protobuf/cmd/protoc-gen-go@$(PROTOC_GEN_GO_VERSION)
.tools/protoc-gen-go-grpc:
	$(INSTALL) google.golang.org/grpc/cmd/protoc-gen-go-grpc@$(PROTOC_GEN_GO_GRPC_VERSION)

clean:
	rm -rf bin .tools
