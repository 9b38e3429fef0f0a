VERSION   ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
BUILD     := -trimpath -ldflags '-X main.version=$(VERSION)'
LINT      := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

.PHONY: build test lint install dist clean

build:
	go build $(BUILD) -o bin/ ./cmd/verify

test:
	go test ./...

lint:
	go build ./...
	go vet ./...
	go run $(LINT) run ./...

install:
	go install $(BUILD) ./cmd/verify

dist:
	@for platform in $(PLATFORMS); do \
		os=$${platform%/*}; arch=$${platform#*/}; echo "dist/$$os-$$arch/"; \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$$arch go build $(BUILD) -o dist/$$os-$$arch/ ./cmd/verify || exit 1; \
	done

clean:
	rm -rf bin dist
