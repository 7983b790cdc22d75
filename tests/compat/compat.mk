# One program on the library as it is installed, built with the headers of 1.0 and with today's.
COMPAT_CLIENTS := $(BUILD)/client-frozen $(BUILD)/client-current

$(BUILD)/client-frozen: CLIENT_HEADERS = tests/compat/library
$(BUILD)/client-current: CLIENT_HEADERS = include

$(COMPAT_CLIENTS): tests/compat/library/client.c $(BUILD)/libzernike.a $(wildcard include/zernike/*.h)
	$(LINK) -std=c11 -I$(CLIENT_HEADERS) $(CPPFLAGS) $(WARNINGS) -Werror=incompatible-pointer-types \
		-Werror=implicit-function-declaration -o $@ $< $(BUILD)/libzernike.a $(LIBRARY_LIBS)

.PHONY: compat-clients
compat-clients: $(COMPAT_CLIENTS)
