#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# In a guest: what a user types on their own machine.

set -eo pipefail

run()
{
	echo "\$ $*"
	"$@"
}

run uname -mr
run modprobe -a videobuf2-vmalloc videobuf2-v4l2
run insmod "$VBAYER_MODULE"

# Of its many lines, those that tell how far it is, what is wrong, and the totals.
echo '$ v4l2-compliance -s'
stdbuf -oL v4l2-compliance -s 2>&1 | tee compliance.log |
	grep --line-buffered -aoE '.test (read/write|MMAP|USERPTR|DMABUF).*|(fail|warn):.*|.*FAIL.*|^Total.*'

run v4l2-ctl -c wait_for_buffers=1 -v width=4056,height=3040,pixelformat=pRCC \
	--stream-mmap --stream-count=10 --stream-to=bars.raw
run vbayer check bars.raw -f pRCC -s 4056x3040 -n 10
run vbayer decode bars.raw -f pRCC -s 4056x3040 -o bars.png
