# make fuzz   run libFuzzer on each reader for FUZZ_SECONDS, under ASan and UBSan
# FUZZ_TARGETS chooses some of those in run.sh.

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 600
FUZZ_CFLAGS = -O1 -gline-tables-only -fsanitize=address,undefined,fuzzer-no-link \
              -fno-sanitize-recover=all

.PHONY: fuzz
fuzz:
	@sh pipelines/packages.sh build fuzz
	@$(MAKE) --no-print-directory all
	$(MAKE) --no-print-directory CC=$(FUZZ_CC) CFLAGS="$(FUZZ_CFLAGS)" BUILD=$(BUILD)/fuzz $(BUILD)/fuzz/fuzzer
	PATH="$(abspath $(BIN)):$$PATH" sh tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ_TARGETS)

# The wrapping is done in a first link, so that it leaves out libFuzzer's own allocations.
$(BUILD)/fuzzer: $(call objects,$(FUZZ_SOURCES) $(wildcard src/tools/init/tune*.c)) $(LIBRARY)
	$(LD) -r $(patsubst %,--wrap=%,calloc realloc free gzdopen gzclose) $^ -o $@.o
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $@.o $(LDLIBS) -o $@
