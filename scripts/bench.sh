#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# make bench: each figure beside what it is measured against, in one run.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

guest=${GUEST:-trixie}
out=$top/build/bench

"$top/scripts/setup.sh"
"$top/scripts/build.sh" "$guest"
make -s -C "$top/tests" -j"$(nproc)" O=../build/bench bench

echo "$(sed -n '/^model name/ { s/.*: //p; q }' /proc/cpuinfo), $(nproc) cores;" \
	"$(cc --version | sed -n 1p); $(qemu-system-x86_64 --version | sed -n 1p)"
echo
"$out/bench/pack"
echo
PATH=$out:$PATH "$out/bench/check" "$out/capture.raw"
echo
# shellcheck disable=SC2016
"$top/scripts/in-root.sh" lab sh -ec \
	'make -s -C /src/tests O=/build/bench /build/bench/vbayer /build/bench/bench/decode
	 ffmpeg -version | cut -d " " -f 1-3 | sed -n 1p
	 cd /build/bench
	 PATH=$PWD:$PATH bench/decode'
echo
# shellcheck disable=SC2016
"$top/scripts/guest.sh" "$guest" bench bash -ec \
	'. /src/tests/lib/module.sh
	 uname -sr
	 modprobe vivid node_types=1
	 load
	 /build/bin/bench/stream /dev/video0 "$(node video)"'
