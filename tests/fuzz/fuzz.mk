# One libFuzzer program for each C file here. What they find lands in $(BUILD)/fuzz.
FUZZ_SECONDS ?= 600
FUZZERS := $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_CFLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

.PHONY: fuzz fuzzers

fuzz: $(addprefix fuzz-,$(FUZZERS)) ## run each fuzzer for FUZZ_SECONDS

fuzzers:
	@$(MAKE) --no-print-directory -s -j$(JOBS) CC=clang CFLAGS='$(FUZZ_CFLAGS)' BUILD=$(BUILD)/fuzz \
		$(addprefix $(BUILD)/fuzz/fuzzer-,$(FUZZERS))

fuzz-%: fuzzers
	@mkdir -p $(BUILD)/fuzz/corpus-$*
	$(BUILD)/fuzz/fuzzer-$* -max_total_time=$(FUZZ_SECONDS) -timeout=60 -max_len=4096 -verbosity=0 -close_fd_mask=2 \
		-print_final_stats=1 -artifact_prefix=$(abspath $(BUILD))/fuzz/$*- $(abspath $(BUILD)/fuzz/corpus-$* \
		$(or $(wildcard tests/fuzz/seeds/$*),tests/fixtures))

.PRECIOUS: $(BUILD)/tests/fuzz/%.o
$(BUILD)/fuzzer-%: $(BUILD)/tests/fuzz/%.o $(SHELL_OBJECTS) $(LIBRARY_OBJECTS)
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(PROGRAM_LIBS)
