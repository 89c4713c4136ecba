# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the scripts that test the scene share. They run the manual's lines, which
# name the nodes of a machine with no other camera.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "${BASH_SOURCE[0]}")/guest.sh"

find_nodes
need "the scene" "it needs scene_input=1 formats=bayer,mono" eval \
	"grep -x Y /sys/module/vbayer/parameters/scene_input && v4l2-ctl -d $video --list-formats | grep Y10P"
need "the scene" "the camera is not /dev/video0" test "$video" = /dev/video0

# make_picture PATTERN FILE: of 640x480, with 8 bits a colour.
make_picture()
{
	vbayer gen -f GRBG -s 640x480 -p "$1" -o - | vbayer decode - -f GRBG -s 640x480 -o "$2"
}

# pixels PPM...: those of such pictures, without their headers.
pixels()
{
	tail -q -c $((640 * 480 * 3)) "$@"
}

# shows PICTURE OPTION...: three frames, since the third is the first from kept rows.
shows()
{
	vbayer check -d "$video" -n 3 --scene "$@"
}

# in_each_kind PICTURE [OPTION...]: packed at its own size; IPU3, compressed and mono, scaled.
in_each_kind()
{
	shows "$@" -f SGRBG10P -s 640x480 && shows "$@" -f IPU3_SGRBG10 -s 203x480 &&
		shows "$@" -f PISP_COMP1_GRBG -s 160x50 && shows "$@" -f Y10P -s 640x31
}

# The value of each frame of 64x64 bytes that has come, without repeats.
values_seen()
{
	od -An -v -tu1 -w4096 played.raw | awk '{ print $1 }' | uniq | xargs
}

has_played()
{
	[[ $(values_seen) == *' 12' ]]
}

# plays COMMAND...: it sends the 12 frames of sequence.raw, in GREY, and a capture gets each.
plays()
{
	local reader status

	for value in {1..12}; do
		head -c 4096 /dev/zero | tr '\0' "\\$(printf %o "$value")"
	done >sequence.raw
	pasted scene 'Back to the chart'

	v4l2-ctl -d "$video" -c test_pattern=0,wait_for_buffers=1 -v width=64,height=64,pixelformat=GREY \
		--stream-mmap --stream-to=played.raw &
	reader=$!
	eventually test -s played.raw && "$@" && eventually has_played
	status=$?
	kill $reader
	wait $reader

	v4l2-ctl -d "$video" -c wait_for_buffers=0
	values_seen | tee seen
	rm played.raw
	[ $status = 0 ] && grep -Eqx "[0-9]+ $(echo {1..12})" seen
}
