#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Outside programs read the mono formats and the packings as we do, in the lab root.

# shellcheck source=tests/lib/test.sh
. "$(dirname "$0")/../lib/test.sh"

export PATH=/build/bin:$PATH
make -s -C "$top/tools" O=/build/bin
cc -o v4lconvert "$top/tests/lab/v4lconvert.c" -lv4lconvert
cc -o libraw-unpack "$top/tests/lab/libraw-unpack.c" -lraw

# frames PLAIN OPTION...: noise.raw in that layout, and its samples in the plain format.
frames()
{
	vbayer gen -f "$1" -s 48x32 -p noise -o wanted && vbayer gen "${@:2}" -s 48x32 -p noise -o noise.raw
}

# by_ffmpeg NAME DEPTH
by_ffmpeg()
{
	frames Y16 -f "$1" &&
		ffmpeg -v error -f rawvideo -pix_fmt "$1" -s 48x32 -i noise.raw \
			-f rawvideo -pix_fmt gray16le - >found && same_top_bits "$2"
}

# by_gstreamer NAME DEPTH
by_gstreamer()
{
	frames Y16 -f "$1" &&
		gst-launch-1.0 -q filesrc location=noise.raw blocksize=1000000 ! \
			"video/x-raw,format=$1,width=48,height=32,framerate=1/1" ! \
			videoconvert dither=none matrix-mode=none ! video/x-raw,format=GRAY16_LE ! \
			filesink location=found && same_top_bits "$2"
}

# same_top_bits DEPTH: of found, as words, and of the noise.
same_top_bits()
{
	vbayer check found -f "Mono$1" --shift $((16 - $1)) -s 48x32 -p noise
}

# It gives a grey picture of 8 bits.
by_v4lconvert()
{
	frames GREY -f "$1" && ./v4lconvert "$1" 48 32 <noise.raw >found &&
		perl -0777 -pe 's/(.)/$1$1$1/gs' wanted | cmp - found
}

# by_libraw FLAGS PLAIN OPTION...
by_libraw()
{
	frames "${@:2}" && ./libraw-unpack 48 32 "$1" <noise.raw | cmp - wanted
}

ok "FFmpeg: gray" by_ffmpeg gray 8
for name in gray{10,12,14,16}{le,be}; do
	ok "FFmpeg: $name" by_ffmpeg "$name" "${name//[a-z]/}"
done

ok "GStreamer: GRAY8" by_gstreamer GRAY8 8
ok "GStreamer: GRAY10_LE16" by_gstreamer GRAY10_LE16 10
ok "GStreamer: GRAY16_LE" by_gstreamer GRAY16_LE 16
ok "GStreamer: GRAY16_BE" by_gstreamer GRAY16_BE 16

for fourcc in GREY Y16 Y16-BE Y10B; do
	ok "libv4lconvert: $fourcc" by_v4lconvert $fourcc
done

ok "LibRaw: Y10BPACK, all 10 bits" by_libraw 0 Y10 -f Y10B
ok "LibRaw: msb, 12 bits" by_libraw 0 RG12 -f RG12 --packing msb
ok "LibRaw: word64, 10 bits" by_libraw 0 RG10 -f RG10 --packing word64
ok "LibRaw: be16" by_libraw 1 RG12 -f RG12 --packing be16
ok "LibRaw: a shift of 6" by_libraw 12 RG10 -f RG10 --shift 6

done_testing
