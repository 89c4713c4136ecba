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
