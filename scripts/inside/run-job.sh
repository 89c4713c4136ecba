#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Process 1 of a guest, once its root is mounted: run /run/host/job on the
# second serial port, leave its status, and power off. The first port has the
# kernel's log.

export HOME=/root LANG=C.UTF-8 TERM=linux
export PATH=/build/bin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin
export VBAYER_MODULE=/build/module/vbayer.ko

# On arm64 the first port is of another kind, ttyAMA0.
terminal=/dev/ttyS1
[ "$HOSTTYPE" != aarch64 ] || terminal=/dev/ttyS0

if [ -d /build/lib/modules ]; then
	mount --bind /build/lib/modules /lib/modules
fi

cd /run/host || exit

# The host takes this for a sign of life. It starts no process, to disturb no test.
while printf .; do read -rt 2; done >>pulse <> <(:) &

stty -F "$terminal" -onlcr
setsid --ctty --wait bash job <>"$terminal" >&0 2>&0
echo $? >status

# Setting the port up again waits for its output to drain.
stty -F "$terminal" onlcr
exec busybox poweroff -f
