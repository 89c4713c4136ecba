#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Formats as people paste them from other programs.

# shellcheck source=tests/lib/test.sh
. "$(dirname "$0")/../lib/test.sh"

# means NAME TITLE: check's verdict starts with the layout that it has taken.
means()
{
	gives 1 "^FAIL /dev/null: $2 6x4," vbayer check /dev/null -s 6x4 -f "$1"
}

while IFS='|' read -r name title; do
	ok "'$name' is $title" means "$name" "$title"
done <<'END'
Y10|Y10
'Y10 '|Y10
Y16 -BE|Y16-BE
V4L2_PIX_FMT_Y16_BE|Y16-BE
y10b|Y10B
prcc|pRCC
raw_cru12|CR12 in GRBG
0x43435270|pRCC
1128485488|pRCC
a0363159|Y16-BE
bayer_gbrg8|GBRG
bayer_bggr16le|BYR2
AV_PIX_FMT_BAYER_RGGB16BE|SRGGB16 --packing be16
gray|GREY
gray10le|Y10
gray12be|Y12 --packing be16
gray16be|Y16-BE
bggr|BA81
grbg10le|BA10
gbrg14be|SGBRG14 --packing be16
GRAY16_LE|Y16
BayerRG8|RGGB
BayerGR12|BA12
bayerbg10p|SBGGR10 --packing lsb
BayerGB12Packed|SGBRG12 --packing gige
Mono8|GREY
Mono12p|Y12 --packing lsb
MONO10PACKED|Y10 --packing gige
R8|GREY
R12_CSI2P|Y12P
MONO_PISP_COMP1|PC1M
SGRBG10_IPU3|ip3G
bggr_pisp_comp2|PC2B
END

# refused NAME WANTED UNWANTED: the fourccs that the message has, and those that it must not.
refused()
{
	local code

	vbayer check /dev/null -s 6x4 -f "$1" 2>message
	[ $? = 2 ] && cat message || return
	for code in $2; do
		grep -q " $code (" message || return
	done
	for code in $3; do
		! grep -q " $code (" message || return
	done
}

while IFS='|' read -r name wanted unwanted; do
	ok "'$name' is refused${wanted:+ with $wanted}" refused "$name" "$wanted" "$unwanted"
done <<'END'
SRGGB10_1X10|RG10 pRAA ip3r CR10|BG10 RG12 Y10 bRA8
MEDIA_BUS_FMT_SBGGR12_1X12|BG12 pBCC|pRCC
0x300f|RG10 pRAA|pBAA
SGRBG10_DPCM8_1X8|BD10|BA10
Y10_1X10|Y10 Y10P Y10B ip3y|RG10 CR10
RAW10|RG10 pRAA BG10 pBAA Y10P|RG12 aBA8
MIPI RAW12|RG12 pRCC|pRAA
ImageFormat.RAW10|pgAA|
GR10|BA10 pgAA|GB10
BG16|BYR2|RG16
RGGB12|RG12 pRCC|BG12
Y8|GREY|Y10
BayerRG14Packed||pREE RG14
YUYV||GREY
0x56595559||
END
ok "a suggestion gives its layout, and says that this may differ" \
	gives 2 'pRCC \(SRGGB12P: 12 bits, MIPI packed\).*may differ' vbayer gen -f SRGGB12PP

done_testing
