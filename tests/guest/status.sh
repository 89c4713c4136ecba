#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# VIDIOC_LOG_STATUS says what a bug report needs.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

find_nodes
need "the status" "it needs to read the kernel's log" dmesg

# logs REGEX, of the status as one line
logs()
{
	v4l2-ctl -d "$video" --log-status | tr '\n' ' ' | grep -E -- "$1"
}

v4l2-ctl -d "$video" -c stride_alignment=1,wait_for_buffers=1,drop_every_nth_frame=4
v4l2-ctl -d "$video" -v width=256,height=128,pixelformat=BA10,bytesperline=512
v4l2-ctl -d "$sensor" -c test_pattern=6,horizontal_flip=0,vertical_flip=0
if [ "$sensor" = "$video" ]; then
	v4l2-ctl -d "$video" -p 30
else
	v4l2-ctl -d "$sensor" --set-subdev-fmt width=256,height=128,code=0x300a
fi >/dev/null

# This reader takes two frames of 64 KiB, and then no more.
exec 3<"$video"
dd bs=64K count=2 of=/dev/null status=none <&3
ok "the format and the interval" \
	logs 'Format: SGRBG10, 256x128, stride 512.*Interval: (1/30|1000/30000|19200000/576000000) s.*Stream: on'
ok "the controls" logs 'Wait for Buffers: true.*Test Pattern: Noise'
ok "the frames" eventually logs 'Frames: 3 made, 0 late, 0 dropped without a buffer, 0 dropped on'
ok "the memory: a buffer and the row cache" logs 'Memory: 132 KiB held, of [0-9]+ MiB'

v4l2-ctl -d "$video" -c wait_for_buffers=0
ok "the drops" eventually logs '3 made, .* [1-9][0-9]* dropped without a buffer, [1-9][0-9]* dropped on'
exec 3<&-
ok "the counts outlast the stream" logs 'Stream: off, 0 buffers.*Frames: 3 made.*Memory: 0 KiB'
v4l2-ctl -d "$video" -c drop_every_nth_frame=0

done_testing
