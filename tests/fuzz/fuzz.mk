# make fuzz   run libFuzzer on each reader for FUZZ_SECONDS, under ASan and UBSan
# FUZZ_TARGETS chooses some of those in run.sh.

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 600
FUZZ_CFLAGS = -O1 -gline-tables-only -fsanitize=address,undefined,fuzzer-no-link \
              -fno-sanitize-recover=all

.PHONY: fuzz
fuzz: all
	$(MAKE) --no-print-directory CC=$(FUZZ_CC) CFLAGS="$(FUZZ_CFLAGS)" BUILD=$(BUILD)/fuzz $(BUILD)/fuzz/fuzzer
	PATH="$(abspath $(BIN)):$$PATH" sh tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ_TARGETS)

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/fuzzer.o $(LIBRARY)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ $(LDLIBS) -o $@
