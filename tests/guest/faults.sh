#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Each fault happens, twice over; vbayer check names it; and then it is gone.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

find_nodes

# shellcheck disable=SC2120
check()
{
	vbayer check -d "$video" -s 32x8 -f GRBG -p noise -n 8 "$@"
}

# once CONTROL STATUS REGEX [OPTION...]
once()
{
	for _ in 1 2; do
		v4l2-ctl -d "$video" -c "$1=1" && gives "$2" "$3" check "${@:4}" || return
	done
	gives 0 ': 0$' v4l2-ctl -d "$video" -C "$1" && check
}

# lasting CONTROL VALUE REGEX
lasting()
{
	v4l2-ctl -d "$video" -c "$1=$2" && gives 1 "$3" check && gives 1 "$3" check
	local status=$?

	v4l2-ctl -d "$video" -c "$1=0" && check && return $status
}

ok "a buffer error" once inject_buffer_error 1 'frame 0 is marked as an error'
ok "a short frame" once inject_short_frame 1 'frame 0 is short: expected 256 bytes, found 128'
ok "a bit flip" once inject_bit_flip 1 'frame 0 has one flipped bit'
ok "its place" once inject_bit_flip 1 'frame 0, x 0, y 4, site Gr, byte offset 128:'
ok "a bit flip, by read()" once inject_bit_flip 1 'one flipped bit' --io read
ok "REQBUFS" once inject_reqbufs_error 2 'VIDIOC_REQBUFS failed: Cannot allocate memory'
ok "QBUF" once inject_qbuf_error 2 'VIDIOC_QBUF failed: Input/output error'
ok "STREAMON" once inject_streamon_error 2 'VIDIOC_STREAMON failed: Input/output error'
ok "a fatal queue error" once inject_queue_error 2 'the queue has a fatal error'
ok "a disconnect" once inject_disconnect 2 'the device is disconnected'
ok "a disconnect, by read()" once inject_disconnect 2 'the device is disconnected' --io read
ok "every third frame dropped" lasting drop_every_nth_frame 3 'number ([258]|1[147]|2[0369]) was dropped'
v4l2-ctl -d "$video" -c wait_for_buffers=1
ok "also with wait_for_buffers" lasting drop_every_nth_frame 3 'number 2 was dropped'
v4l2-ctl -d "$video" -c wait_for_buffers=0
ok "every frame dropped" lasting drop_every_nth_frame 1 'its frames are dropped'
ok "the wrap" lasting wrap_sequence_number 1 'start at 4294967292.*about to wrap'

v4l2-ctl -d "$video" -c inject_bit_flip=1
ok "--all can fail too" gives 1 '^FAIL pRAA' vbayer check -d "$video" --all -f pRAA

done_testing
