# From the repository's root: docker build -f deploy/Dockerfile -t tantieme .
FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
ENV GOWORK=off CGO_ENABLED=0
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETOS TARGETARCH
RUN GOOS=$TARGETOS GOARCH=$TARGETARCH go build -trimpath -ldflags='-s -w' -o /out/tantieme ./cmd/tantieme && mkdir /out/data

FROM gcr.io/distroless/static-debian12:nonroot
COPY --from=build /out/tantieme /tantieme
COPY --from=build --chown=65532:65532 /out/data /data
USER 65532:65532
# On this address the server starts only with TLS and an access file, or with TANTIEME_INSECURE=true.
ENV TANTIEME_LISTEN=:7400 TANTIEME_OPS_LISTEN=:7401 TANTIEME_DATA=/data TANTIEME_LOG_FORMAT=json
VOLUME /data
EXPOSE 7400 7401
ENTRYPOINT ["/tantieme"]
CMD ["serve"]
