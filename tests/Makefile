# SPDX-License-Identifier: GPL-2.0-only
#
# Builds the command and the tests' programs in O. "host" and "guest" each
# build what the tests in that directory need, and leave a test NAME.c as
# O/DIRECTORY/NAME. The programs of helpers/ go beside the command.

O ?= ../build/tests

include ../tools/Makefile

helpers := $(patsubst helpers/%.c,$(O)/%,$(wildcard helpers/*.c))
host_tests := $(patsubst %.c,$(O)/%,$(wildcard host/*.c))
guest_tests := $(patsubst %.c,$(O)/%,$(wildcard guest/*.c))
benchmarks := $(patsubst %.c,$(O)/%,$(wildcard bench/*.c))
support := $(O)/obj/libtests.a $(O)/obj/libvbayer.a

.PHONY: host guest bench fuzz
host: $(O)/vbayer $(helpers) $(host_tests)
guest: $(O)/vbayer $(helpers) $(guest_tests) $(O)/bench/stream $(O)/bench/scene
bench: $(O)/vbayer $(benchmarks)

# The packers are measured as the kernel compiles them, and only that program has them so.
$(O)/bench/pack: $(O)/obj/scalar.o
$(O)/obj/scalar.o: ../patterns/pack.c $(wildcard ../patterns/*.h)
	@mkdir -p $(@D)
	$(CC) $(flags) -O2 -mgeneral-regs-only -fno-strict-aliasing -fno-strict-overflow -c -o $@ $<

$(O)/obj/libtests.a: $(patsubst %.c,$(O)/obj/tests/%.o,$(wildcard lib/*.c))
	$(RM) $@
	$(AR) rcs $@ $^

$(helpers): $(O)/%: $(O)/obj/tests/helpers/%.o $(support)
	$(link)

$(host_tests) $(guest_tests) $(benchmarks): $(O)/%: $(O)/obj/tests/%.o $(support)
	@mkdir -p $(@D)
	$(link)

# With CC=clang, and libFuzzer in LDFLAGS.
fuzz: $(O)/fuzzer
$(O)/fuzzer: $(O)/obj/tests/fuzz/readers.o $(O)/obj/libvbayer.a
	$(link)
