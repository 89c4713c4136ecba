# SPDX-License-Identifier: GPL-2.0-only
#
#   module     ./vbayer.ko, for the kernel whose build tree is KDIR
#   tools      tools/vbayer
#   install    the command, and the module's source for DKMS, under DESTDIR and PREFIX
#   uninstall  remove them again
#   demo       in a guest: v4l2-compliance, and a checked capture of colour bars
#   shell      a shell in a guest (GUEST) with the module loaded (PARAMS)
#   test       lint, the host tests and the guests; SUITES picks some
#   test-debug the tests on a debug kernel
#   bench      the benchmark
#   clean      remove all that was built, but not the cache

KDIR ?= /lib/modules/$(shell uname -r)/build
PREFIX ?= /usr/local

# The shell takes these from its environment, so any character may be in them.
export KDIR DESTDIR PREFIX GUEST PARAMS SUITES

.PHONY: all module tools install uninstall demo shell test test-debug suites bench clean

all: module tools

module:
	@test -f "$$KDIR/include/config/auto.conf" || { \
		echo "There are no kernel headers in $$KDIR: install them (linux-headers-$$(uname -r) or kernel-devel), or set KDIR." >&2; \
		exit 1; }
	@awk '$$2 == "LINUX_VERSION_CODE" { exit $$3 < 6 * 65536 + 1 * 256 }' \
		"$$KDIR/include/generated/uapi/linux/version.h" || { \
		echo "The kernel in $$KDIR is too old: vbayer needs Linux 6.1 or later." >&2; \
		exit 1; }
	$(MAKE) -C "$$KDIR" M="$$PWD" modules

tools:
	$(MAKE) -C tools

install: tools
	scripts/install.sh install

uninstall:
	scripts/install.sh uninstall

demo shell bench:
	@scripts/$@.sh

# "make test test-debug" is one run, with one total.
test test-debug: suites
	@:

suites:
	@scripts/test.sh $(filter test test-debug,$(MAKECMDGOALS))

clean:
	$(RM) -r build tools/obj tools/vbayer vbayer.ko vbayer.mod vbayer.mod.c Module.symvers \
		modules.order $(foreach dir,. driver patterns,$(dir)/*.o $(dir)/.*.o $(dir)/.*.cmd)
