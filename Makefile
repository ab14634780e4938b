# make          build the tools into bin/
# make demo     one small event, from the initial state to a dN/deta table and its picture
# make check    run the tests
# make check-sanitized    the same under AddressSanitizer and UndefinedBehaviorSanitizer
# make check-device [DEVICE=WHICH]    verify and time an OpenCL device, for a report to send in
# make check-slurm    test event production on a Slurm cluster of its own
# make check-python lint-python    test the installed Python package; ruff and mypy
# make soak     a long campaign over all systems and settings, for about an hour of CPU time
# make bench [BASE=PATH]    measure speed and memory, beside another build
# make man      build the man pages from the Markdown in man/
# make lint     formatting, static analysis and strict warnings
#
# LIBRARY_PREFIX='FOLDER...' names where libraries are that the compiler does not find by itself.

CFLAGS ?= -O2 -g
BUILD ?= .build
BIN ?= bin
# The compiler of a conda environment has an archiver that is not on the PATH.
ifeq ($(origin AR),default)
AR = $(shell $(CC) -print-prog-name=ar)
endif

WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Without contraction, every build of the host code rounds alike and writes the same bytes.
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -DCL_TARGET_OPENCL_VERSION=120 -Isrc -I. \
           -ffp-contract=off -fno-math-errno -pthread
# The objects also go into the shared library. With hidden symbols that costs the tools no speed.
LANGUAGE += -fPIC -fvisibility=hidden

# Where the libraries are, and which optional ones there are, is found once and kept in a file.
export CC CPPFLAGS LDFLAGS LIBRARY_PREFIX
FOUND := $(BUILD)/libraries.flags
found = $(shell sed -n $(1)p $(FOUND) 2>/dev/null)
INCLUDES = $(call found,1)
LDLIBS = $(call found,2) -ldl -lm -pthread

SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c))
LIBRARY_SOURCES := $(filter-out src/tools/%,$(SOURCES))
TOOLS := $(patsubst src/tools/%.c,$(BIN)/%,$(wildcard src/tools/clv-*.c))
KERNELS := $(sort $(wildcard kernels/*.cl kernels/*/*.cl kernels/*/*.h))
EMBEDDED := $(KERNELS) $(sort $(wildcard share/*.txt share/systems/*.conf share/tunes/*.conf))
UNIT_SOURCES := $(sort $(wildcard tests/unit/*/test_*.c))
UNIT_SUPPORT := $(filter-out $(UNIT_SOURCES),$(wildcard tests/unit/*.c))
FUZZ_SOURCES := $(wildcard tests/fuzz/*.c)
# Programs that know the library only by clv.h.
CLIENT_SOURCES := $(wildcard share/examples/*.c tests/library/*.c)
UNIT_TESTS := $(UNIT_SOURCES:%.c=$(BUILD)/%)
LIBRARY := $(BUILD)/libclv.a
# What the tools share and the library must not do: the command line, printing and signals.
TOOL_LIBRARY := $(BUILD)/libclv-tools.a

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))

.PHONY: all demo check check-device check-sanitized check-slurm soak test unit-tests bench lint format clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

all: $(TOOLS)

# An unchanged answer keeps its date, so that nothing is rebuilt for it.
$(FOUND): $(if $(LIBRARY_PREFIX)$(SEARCH_AGAIN),FORCE)
	@mkdir -p $(@D)
	@sh pipelines/libraries.sh flags >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(BUILD)/%.o: %.c $(FOUND)
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

# The folders count too, since a file that is added or removed changes only their dates.
$(BUILD)/embedded_files.c: src/base/embed.sh $(EMBEDDED) $(sort $(dir $(EMBEDDED)))
	@mkdir -p $(@D)
	sh src/base/embed.sh $(EMBEDDED) >$@

$(BUILD)/embedded_files.o $(BUILD)/version.o: %.o: %.c
	$(CC) $(LANGUAGE) $(CPPFLAGS) $(CFLAGS) -c $< -o $@

$(LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(BUILD)/embedded_files.o $(BUILD)/version.o
$(TOOL_LIBRARY): $(call objects,$(wildcard src/tools/common/*.c))
$(LIBRARY) $(TOOL_LIBRARY):
	rm -f $@
	$(AR) qcs $@ $^

# Only these two use HDF5.
$(BIN)/clv-init $(BIN)/clv-cat: HDF5_LIBRARIES = $(call found,5)

# A tool is src/tools/clv-NAME.c, with its subcommands, if any, in src/tools/NAME/.
$(BIN)/clv-%: $(BUILD)/src/tools/clv-%.o $$(call objects,$$(wildcard src/tools/$$*/*.c)) $(TOOL_LIBRARY) $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(HDF5_LIBRARIES) $(LDLIBS) -o $@

# Lets the compiler work out both sides of a ?:, as vector code must. It changes no number.
$(BUILD)/src/sample/%.o $(BUILD)/src/cooper_frye/%.o $(BUILD)/src/spectra/%.o: LANGUAGE += -fno-trapping-math

$(BUILD)/tests/%.o: LANGUAGE += -Itests/unit
$(BUILD)/tests/%.o: WARNINGS = -Wall
$(BUILD)/tests/%.o: INCLUDES = $(call found,3)
$(UNIT_TESTS): LDLIBS = $(call found,4) -ldl -lm -pthread
$(UNIT_TESTS): %: %.o $(call objects,$(UNIT_SUPPORT)) $(TOOL_LIBRARY) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LDLIBS) -o $@

# For the builds of demo and check: all cores, unless the user has chosen.
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))

# These two look for the libraries again, and must not do so at the same time.
check: | $(filter demo,$(MAKECMDGOALS))

demo:
	@sh pipelines/packages.sh build run demo
	@$(MAKE) --no-print-directory $(JOBS) all SEARCH_AGAIN=yes
	@PATH="$(abspath $(BIN)):$$PATH" bash pipelines/demo.sh

check:
	@sh pipelines/packages.sh build run test
	@$(MAKE) --no-print-directory $(JOBS) unit-tests all SEARCH_AGAIN=yes
	@$(MAKE) --no-print-directory test

# A finding exits with 99, since tests expect the default of 1 from bad input. Oclgrind preloads its
# own library, and the leak check can crash on the thread-local storage of a loaded driver.
SANITIZED = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
check-sanitized: export ASAN_OPTIONS = exitcode=99:allocator_may_return_null=1:verify_asan_link_order=0:intercept_tls_get_addr=0
check-sanitized: export UBSAN_OPTIONS = exitcode=99:print_stacktrace=1
check-sanitized: export LSAN_OPTIONS = suppressions=$(CURDIR)/tests/leaks.supp:print_suppressions=0
check-sanitized:
	@$(MAKE) --no-print-directory check CFLAGS="$(SANITIZED)" BUILD=$(BUILD)/sanitized BIN=$(BUILD)/sanitized/bin

check-device:
	@sh pipelines/packages.sh build run
	@$(MAKE) --no-print-directory $(JOBS) all
	@PATH="$(abspath $(BIN)):$$PATH" bash pipelines/check-device.sh "$$DEVICE"

check-slurm:
	@sh pipelines/packages.sh build run test slurm
	@$(MAKE) --no-print-directory all $(VENV)/ready
	@CLV_BIN="$(abspath $(BIN))" CLV_PYTHON="$(abspath $(VENV))/bin/python" \
	    bats --print-output-on-failure tests/slurm

# CASES picks some of those in tests/soak/run.sh.
soak:
	@sh pipelines/packages.sh build run bench
	@$(MAKE) --no-print-directory all
	@PATH="$(abspath $(BIN)):$$PATH" bash tests/soak/run.sh $(BUILD)/soak $(CASES)

unit-tests: $(UNIT_TESTS)

test: all unit-tests
	@CLV_BIN="$(abspath $(BIN))" bash tests/run.sh $(UNIT_TESTS)

$(BUILD)/limits: $(BUILD)/pipelines/bench/limits.o $(TOOL_LIBRARY) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LDLIBS) -o $@

# clv-performance(7) lists the settings: PARTS, REPEATS, and BASE and other codes to compare with.
bench:
	@sh pipelines/packages.sh build run bench
	@$(MAKE) --no-print-directory all $(BUILD)/limits
	@PATH="$(abspath $(BIN)):$$PATH" bash pipelines/bench/run.sh $(BUILD)/limits $(PARTS)

C_FILES = $(SOURCES) $(UNIT_SOURCES) $(UNIT_SUPPORT) $(FUZZ_SOURCES) pipelines/bench/limits.c pipelines/bench/traffic.c $(CLIENT_SOURCES)
FORMATTED = $(C_FILES) $(KERNELS) $(wildcard src/*/*.h src/*/*/*.h tests/*/*.h tests/*/*.cpp tests/unit/*/*.h)
SCRIPTS = .ci/run $(wildcard share/*.bash src/*/*.sh pipelines/*.sh pipelines/*/*.sh pipelines/*/*/*.sh tests/*.sh tests/*.bash tests/*.bats tests/slurm/* tests/*/*.sh tests/*/*.bash)

lint: $(C_FILES:%=$(BUILD)/lint/%.tidy)
	clang-format --dry-run --Werror $(FORMATTED)
	$(CC) $(LANGUAGE) $(WARNINGS) $(INCLUDES) -Werror -fsyntax-only $(SOURCES)
	shellcheck -x $(SCRIPTS)

# The analyzer's "shallow" number of paths per function; the default takes minutes longer.
ANALYZER_BUDGET = -Xclang -analyzer-config -Xclang max-nodes=75000
$(BUILD)/lint/%.tidy: % .clang-tidy $(FOUND)
	@mkdir -p $(@D)
	clang-tidy --quiet $< -- $(LANGUAGE) $(call found,3) -Itests/unit -Isrc/api $(ANALYZER_BUDGET)
	@touch $@

format:
	clang-format -i $(FORMATTED)

clean:
	rm -rf $(BUILD) $(BIN)

include pipelines/version.mk pipelines/library.mk pipelines/manual.mk pipelines/install.mk tests/fuzz/fuzz.mk src/python/python.mk
-include $(patsubst %.c,$(BUILD)/%.d,$(C_FILES))
