# build, demo, test, office and bench need only Go. The targets that name PostgreSQL or faults need its
# server programs too; the others install their tools into .tools.

BUF_VERSION                := v1.75.0
COMPOSE_GO_VERSION         := v2.16.2
GOLANGCI_LINT_VERSION      := v2.15.0
GRPCURL_VERSION            := v1.9.4
HELM_VERSION               := v4.3.2
PROTOC_GEN_GO_VERSION      := v1.36.12
PROTOC_GEN_GO_GRPC_VERSION := v1.6.2

TOOLS    := $(CURDIR)/.tools
PACKAGES := ./... ./examples/pipeline/...
# Outside the workspace, so that a tool cannot change the product's dependency versions.
INSTALL  := GOWORK=off GOBIN="$(TOOLS)" go install
BUF      := PATH="$(TOOLS):$$PATH" "$(TOOLS)/buf"
PROTO_TOOLS := .tools/buf .tools/protoc-gen-go .tools/protoc-gen-go-grpc
# The packages whose tests take their database from the environment.
STORAGE   = $$(go list -f '{{.ImportPath}} {{.TestImports}} {{.XTestImports}}' ./... | awk '/storetest|recordstest/ {print $$1}')

FAULTS    ?= 200
SEED      ?= 1
STEPS     ?= 100000
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

.PHONY: build demo test test-postgres faults office bench bench-holding bench-holding-postgres lint generate fixture dist tools clean
.PHONY: check-generated check-readme check-breaking check-deploy check-release

build:
	go build -o bin/tantieme ./cmd/tantieme

demo: build
	bin/tantieme calc examples/uec-2016 --period 2023

# -count=1: some tests build programs, whose sources the test cache does not watch.
test:
	go test -count=1 $(PACKAGES)

test-postgres:
	scripts/postgres with go test -count=1 -timeout 30m $(STORAGE)

faults:
	go test -count=1 -timeout 2h -v -run Cluster ./internal/e2e/faults -faults $(FAULTS) -seed $(SEED)

office:
	go test -count=1 -timeout 2h ./internal/e2e/office -steps $(STEPS) -seed $(SEED)

bench:
	go test -p 1 -run '^$$' -bench . $$(go list $(PACKAGES) | grep -v e2e/speed)

bench-holding:
	go test -run '^$$' -timeout 2h -bench 'YearEnd|Burst' -benchtime 1x ./internal/e2e/speed
	go test -run '^$$' -timeout 2h -bench Publication -benchtime 1000x ./internal/e2e/speed

bench-holding-postgres:
	scripts/postgres with $(MAKE) bench-holding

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

# Runs the commands of the README, the tutorial and the guides, and compares what they print with the pages.
check-readme: .tools/grpcurl
	PATH="$(TOOLS):$$PATH" go test -count=1 -tags grpcurl -run Pages ./internal/e2e

check-breaking: .tools/buf
	PATH="$(TOOLS):$$PATH" scripts/breaking

check-deploy: .tools/helm .tools/compose-spec
	PATH="$(TOOLS):$$PATH" go test -count=1 -timeout 20m ./internal/e2e/deploy -deploy

check-release:
	go test -count=1 -timeout 30m ./internal/e2e/release -release

# Stores today's data and API as FIXTURE. Never replace one that a release has written: add the next.
fixture: .tools/buf
	$(if $(FIXTURE),,$(error give the number of the fixture, as in make fixture FIXTURE=3))
	scripts/postgres with go test -count=1 -run TestWriteFixture ./internal/e2e/compat -write $(FIXTURE)
	$(BUF) build --exclude-source-info --output internal/e2e/compat/testdata/$(FIXTURE)/api.binpb.gz

DIST ?= dist
dist:
	scripts/dist "$(DIST)" $(PLATFORMS)

tools: $(PROTO_TOOLS) .tools/golangci-lint .tools/grpcurl .tools/helm .tools/compose-spec

# A tool is installed only when it is absent: after changing a version, run make clean.
.tools/buf:
	$(INSTALL) github.com/bufbuild/buf/cmd/buf@$(BUF_VERSION)
.tools/golangci-lint:
	$(INSTALL) github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
.tools/grpcurl:
	$(INSTALL) github.com/fullstorydev/grpcurl/cmd/grpcurl@$(GRPCURL_VERSION)
.tools/helm:
	$(INSTALL) helm.sh/helm/v4/cmd/helm@$(HELM_VERSION)
.tools/compose-spec:
	$(INSTALL) github.com/compose-spec/compose-go/v2/cmd@$(COMPOSE_GO_VERSION)
	mv .tools/cmd $@
.tools/protoc-gen-go:
	$(INSTALL) google.golang.org/protobuf/cmd/protoc-gen-go@$(PROTOC_GEN_GO_VERSION)
.tools/protoc-gen-go-grpc:
	$(INSTALL) google.golang.org/grpc/cmd/protoc-gen-go-grpc@$(PROTOC_GEN_GO_GRPC_VERSION)

clean:
	rm -rf bin dist .tools
