# SPDX-License-Identifier: GPL-2.0-only
#
# O=dir builds elsewhere. PNG=no builds without libpng, for a cross compiler
# that lacks it. libtiff is used if the compiler finds it, unless TIFF=no.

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

# Before 4.2, whose date this is, libtiff took a colour pattern without its length.
tiff_probe := _Static_assert(TIFFLIB_VERSION >= 20201219, ""); int main(void) { TIFFGetVersion(); }
ifeq ($(TIFF),)
TIFF := $(shell echo '$(tiff_probe)' | $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -include tiffio.h \
		-x c - -ltiff -o /dev/null 2>/dev/null && echo yes || echo no)
endif

ifeq ($(TIFF),yes)
flags += -DHAVE_LIBTIFF
libs += -ltiff
endif

objects := $(patsubst ../%.c,$(O)/obj/%.o,$(wildcard ../patterns/*.c ../tools/*/*.c))
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(libs) $(LDLIBS)

$(O)/vbayer: $(O)/obj/tools/main.o $(O)/obj/libvbayer.a
	$(link)

# All but main(), for the tests to link with too.
$(O)/obj/libvbayer.a: $(objects)
	$(RM) $@
	$(AR) rcs $@ $^

# Its name changes with the libraries, so that one that is installed later gets used.
libraries := $(O)/obj/png-$(PNG)-tiff-$(TIFF)
$(libraries):
	@mkdir -p $(@D) && $(RM) $(O)/obj/png-*-tiff-* && touch $@

$(O)/obj/%.o: ../%.c ../VERSION $(libraries)
	@mkdir -p $(@D)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(wildcard $(O)/obj/*/*.d $(O)/obj/*/*/*.d)
