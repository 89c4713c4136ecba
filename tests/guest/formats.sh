#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The parameter "formats", and the mono and CRU formats in each mode.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

need "formats" "VBAYER_MODULE is not set" test -n "${VBAYER_MODULE-}"

use()
{
	load "$@" && find_nodes
}

# refused LIST WORD
refused()
{
	dmesg -C
	! load "formats=$1" && dmesg | grep -F "vbayer: formats has '$2'"
}

# lists FOURCCS [BUS-CODE]
lists()
{
	diff <(echo "$1") <(v4l2-ctl -d "$video" --list-formats ${2+"$2"} |
		grep -oP "\]: '\K[^']+" | tr -d ' ' | xargs)
}

has_codes()
{
	diff <(echo "$1") <(v4l2-ctl -d "$sensor" --list-subdev-mbus-codes 0 |
		grep -oE '0x[23][0-9a-f]{3}' | xargs)
}

# has_format FOURCC [V4L2-CTL-OPTION...]
has_format()
{
	gives 0 "Pixel Format *: '$1'" v4l2-ctl -d "$video" "${@:2}" -V
}

# captures FOURCC GEN-OPTION...
captures()
{
	v4l2-ctl -d "$video" -v "width=62,height=10,pixelformat=$1" \
		--stream-mmap --stream-count=1 --stream-to=capture.raw &&
		vbayer gen -f "$1" -s 62x10 "${@:2}" -o - | cmp - capture.raw
}

ok "an unknown word fails the load, and is named" refused bayer,Y11,mono Y11
ok "so does an empty list" refused '' ''
ok "and an empty word" refused mono, ''
ok "case matters in a fourcc" refused PRAA PRAA

use formats=pRAA,y10p,Y12,V4L2_PIX_FMT_SBGGR8,Y16-BE,CRU,SRGGB10P
ok "fourccs, names and groups are listed once, as given" lists 'pRAA Y10P Y12 BA81 Y16-BE CR10 CR12 CR14'
ok "the first is the default" has_format pRAA
ok "vbayer check says what is not offered" gives 2 'does not offer SGRBG8' vbayer check -d "$video" -f GRBG

use formats=cru,mono,RGGB bayer_order=rggb
ok "8 bits in bayer_order are the default if offered" has_format RGGB
ok "each format has the kernel's description" diff - <(v4l2-ctl -d "$video" --list-formats |
	grep -oP "\]: '\K.*" | head -n 17) <<'END'
CR10' (10-bit Raw CRU Packed)
CR12' (12-bit Raw CRU Packed)
CR14' (14-bit Raw CRU Packed)
GREY' (8-bit Greyscale)
Y10 ' (10-bit Greyscale)
Y12 ' (12-bit Greyscale)
Y14 ' (14-bit Greyscale)
Y16 ' (16-bit Greyscale)
Y16 -BE' (16-bit Greyscale BE)
Y012' (12-bit Greyscale (bits 15-4))
Y10P' (10-bit Greyscale (MIPI Packed))
Y12P' (12-bit Greyscale (MIPI Packed))
Y14P' (14-bit Greyscale (MIPI Packed))
Y10B' (10-bit Greyscale (Packed))
ip3y' (10-bit greyscale (IPU3 Packed))
PC1M' (PiSP 8b monochrome mode1 compr, compressed)
PC2M' (PiSP 8b monochrome mode2 compr, compressed)
END
ok "a CRU format is in bayer_order" captures CR12 --order RGGB
ok "which vbayer check finds" gives 0 'CR10 in RGGB' vbayer check -d "$video" -f CR10 -n 1 --hflip
ok "and holds --order to" gives 2 'only in RGGB' vbayer check -d "$video" -f CR10 --order GRBG
ok "a mono format is what gen writes" captures Y10B

use formats=SRGGB10P media_controller=1
ok "in a graph a Bayer format brings its family" lists 'pRAA pgAA pGAA pBAA'
ok "the sensor has just their code" has_codes 0x300a
ok "and takes no other" gives 0 0x300a v4l2-ctl -d "$sensor" --set-subdev-fmt code=0x3002 --get-subdev-fmt 0
ok "the default is in the sensor's order" has_format pgAA

use formats=mono,cru media_controller=1 multiplanar=1 max_width=128 max_height=32
ok "the codes of mono and CRU" has_codes '0x300a 0x3011 0x301b 0x2001 0x200a 0x2013 0x202d 0x202e'
ok "the defaults stream" v4l2-ctl -d "$video" --stream-mmap --stream-count=1
ok "the formats of Y10_1X10" lists 'Y10 Y10P Y10B ip3y' 0x200a
ok "of Y12_1X12" lists 'Y12 Y012 Y12P' 0x2013
ok "of Y16_1X16" lists 'Y16 Y16-BE PC1M PC2M' 0x202e
ok "a CRU format is made from any order" lists CR14 0x301c
v4l2-ctl -d "$sensor" -c vertical_flip=1 --set-subdev-fmt width=62,height=10,code=0x300a >/dev/null
ok "and has that of the bus code" captures CR10 --order BGGR --vflip
ok "a mono format does not take a Bayer code" gives 1 'STREAMON.*Broken pipe' captures Y10P
ok "vbayer check flips the sensor for --order" gives 0 'CR12 in GBRG.*hflip, vflip' \
	vbayer check -d "$video" -f CR12 --order GBRG -n 1
ok "a stamp, in mono" vbayer check -d "$video" -f Y12P --stamp -n 3
ok "--all, multi-planar and in a graph" gives 0 '^17 passed, 0 failed$' vbayer check -d "$video" --all

done_testing
