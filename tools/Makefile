# SPDX-License-Identifier: GPL-2.0-only
#
# O=dir builds elsewhere. PNG=no builds without libpng, for a cross compiler
# that lacks it.

O ?= .
PNG ?= yes
CFLAGS ?= -O2 -g

version := $(shell cat ../VERSION)
flags := -std=gnu11 -Wall -Wextra -Wshadow -Wmissing-prototypes -I.. -I../tools \
	 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVBAYER_VERSION='"$(version)"'
libs := -lm

ifeq ($(PNG),yes)
flags += -DHAVE_LIBPNG
libs += -lpng
endif

objects := $(patsubst ../%.c,$(O)/obj/%.o,$(wildcard ../patterns/*.c ../tools/*/*.c))
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(libs) $(LDLIBS)

$(O)/vbayer: $(O)/obj/tools/main.o $(O)/obj/libvbayer.a
	$(link)

# All but main(), for the tests to link with too.
$(O)/obj/libvbayer.a: $(objects)
	$(RM) $@
	$(AR) rcs $@ $^

$(O)/obj/%.o: ../%.c ../VERSION
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(wildcard $(O)/obj/*/*.d $(O)/obj/*/*/*.d)
