#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The probe of the command: mono and CRU, the layouts that have no fourcc, the
# user's scene, other programs' names of formats, and identify.

# shellcheck source=tests/lib/probe.sh
. "$(dirname "$0")/../../lib/probe.sh"

for group in bayer mono cru; do
	table $group
done
for name in $(names mono cru); do
	frames -f "$name"
done

for layout in 'RAW_CRU12 --order '{RGGB,GBRG,BGGR} \
	      {SRGGB10,SGBRG12,Y14}' --packing '{lsb,msb,word64,be16} \
	      {SRGGB10,Y12}' --packing gige' 'SRGGB10 --shift '{2,6} 'Y12 --shift 4'; do
	read -ra options <<<"-f $layout"
	sum strides_and_levels "${options[@]}"
	sum samples "${options[@]}"
done

for name in bayer_rggb16{le,be} gray10le rggb bggr10le BayerRG{8,12,10p,12Packed} Mono12p \
	    R10_CSI2P 0x43435270; do
	sum gen -f "$name" -s 48x4 -p noise
done

{ echo 'P6 40 30 255' && gen -f GREY -s 120x30 -p noise; } >colour.ppm
{ echo 'P5 40 30 65535' && gen -f Y16 -s 40x30 -p noise; } >grey.pgm
for scene in colour.ppm 'colour.ppm --exposure 700 --gain 1000' grey.pgm \
	     'grey.pgm --scene-order GBRG'; do
	read -ra options <<<"--scene $scene"
	for name in SRGGB16 SGRBG10P Y12; do
		sum gen -f $name -s 40x30 "${options[@]}"
		sum gen -f $name -s 71x23 --hflip "${options[@]}"
	done
done

gen -f GREY -s 64x64 -p noise >bytes
sum vbayer decode bytes -f pRCC -s 16x8 --offset 7 --frame-bytes 200 --frame 3 -o -

export TMPDIR=$work
statuses <<'END'
gen -f SRGGB10 --packing lsb -s 64x32 -o lsb
check lsb -f SRGGB10 --packing lsb -s 64x32
check lsb -f SRGGB10 --packing msb -s 64x32
check lsb -f SRGGB10 --packing lsb -s 64x32 --offset 0 --frame-bytes 2560
gen -f SRGGB14 --packing gige -s 64x32 -o out
gen -f SRGGB12 --shift 5 -s 64x32 -o out
gen -f PC1R --packing lsb -s 64x32 -o out
gen -f pRCC -s 64x32 --scene colour.ppm -o scene
check scene -f pRCC -s 64x32 --scene colour.ppm
check scene -f pRCC -s 64x32 --scene grey.pgm
gen -f pRCC -s 64x32 --scene missing -o out
decode scene -f pRCC -s 64x32 --preview -o out.ppm
gen -f pRCC -s 128x64 -o bars
identify bars
identify bars -f pRCC -s 128x64
identify colour.ppm
identify missing
feed colour.ppm -d missing
formats unknown
test-decoder -f Y16 -s 64x32 --stride 128 -- cat
test-decoder -f RG16 -s 64x32 --stride-multiple 64 -- vbayer decode - -f RG16 -s 64x32 --stride {stride} -o -
test-decoder -f SRGGB12 --shift 4 -s 64x32 -- vbayer decode - -f SRGGB12 --shift 4 -s 64x32 -o -
test-decoder -f RG16 -s 64x64 --any-tone --output rgba -- cat
test-decoder -f RG16 -s 64x32 --output bgra -- cat
test-decoder -f RG16 -s 64x32 --output f32 -- cat
test-decoder -f RG16 -s 64x32 --output rgbf32 -- cat
END
