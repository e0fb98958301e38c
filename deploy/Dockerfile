# From the repository's root:
#   docker build -f deploy/Dockerfile -t tantieme .
#   docker run -p 127.0.0.1:7400:7400 -v tantieme:/data tantieme
FROM golang:1.26 AS build
WORKDIR /src
ENV GOWORK=off CGO_ENABLED=0
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN go build -trimpath -o /out/tantieme ./cmd/tantieme && mkdir /out/data

FROM gcr.io/distroless/static-debian12:nonroot
COPY --from=build /out/tantieme /tantieme
COPY --from=build --chown=nonroot:nonroot /out/data /data
VOLUME /data
EXPOSE 7400
ENTRYPOINT ["/tantieme"]
# Calls are neither encrypted nor authenticated: publish the port on the host's loopback only.
CMD ["serve", "--data", "/data", "--listen", ":7400", "--insecure"]
