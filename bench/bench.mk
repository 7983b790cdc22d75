.PHONY: bench

PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

bench: all $(BUILD)/empty $(BUILD)/empty-linked ## measure against PARI/GP, SymPy and SciPy; ONLY=WORD picks parts
	@$(PYTHON) -B bench/run.py $(BUILD) $(ONLY)

$(BUILD)/empty: $(BUILD)/bench/empty.o
	$(LINK) -o $@ $^

$(BUILD)/empty-linked: $(BUILD)/bench/empty.o
	$(LINK) -o $@ $^ -Wl,--no-as-needed $(PROGRAM_LIBS)
