#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The probe of the command: the Bayer formats, and the first five subcommands.

# shellcheck source=tests/lib/probe.sh
. "$(dirname "$0")/../../lib/probe.sh"

table
for name in $(names); do
	frames -f "$name"
done
for number in {0..7}; do
	sum gen -f pRCC -s 48x32 -p "$number"
done
sum gen -f pRCC -s 48x32

# A decoder of RG16.
cat >as <<'END'
#!/bin/sh
exec vbayer decode - -f RG16 -s 64x32 --type "$1" -o -
END
chmod +x as
export TMPDIR=$work

statuses <<'END'
help
help gen
-h
--help
-V
--version
formats
gen -f pRCC -s 64x32 -n 2 -o bars
gen --format SRGGB12_CSI2P --size 64x32 --frames 2 --pattern noise --stride 128 --out noise
gen -f V4L2_PIX_FMT_SRGGB12P -s 64x32 -p scene --hflip --vflip --exposure 9 --gain 300 -o scene
gen -f srggb12p -s 64x32 -p solid --solid 1,2,3,4 --stamp -o solid
check bars -f pRCC -s 64x32 -n 2 --tap
check noise --format pRCC --size 64x32 --frames 2 --pattern noise --stride 128
check scene -f pRCC -s 64x32 -p scene --hflip --vflip --exposure 9 --gain 300
check solid -f pRCC -s 64x32 -p solid --solid 1,2,3,4 --stamp
check bars -f pRCC -s 64x32 -p noise
check bars -f pRCC -s 64x32 -n 3
check bars -f pBCC -s 64x32
check noise -f pRCC -s 64x32 -p noise
check missing -f pRCC -s 64x32
check bars -f pRCC
check -d missing
check --device /dev/null
decode bars -f pRCC -s 64x32 --frame 1 -o out.u16
decode noise --format pRCC --size 64x32 --stride 128 --hflip --vflip --out out.pgm
decode bars -f pRCC -s 64x32 -o out.ppm
decode bars -f pRCC -s 64x32 --type u16 -o out
decode solid -f pRCC -s 64x32 -p solid --solid 1,2,3,4 --exposure 9 --gain 300 --stamp -o out.u16
decode bars -f pRCC -s 64x32 --frame 2 -o out.u16
decode bars -f pRCC -s 64x32 -o out.unknown
decode missing -f pRCC -s 64x32 -o out.u16
test-decoder -f RG16 -s 64x32 --tap --timeout 60 -- cat
test-decoder --format RG16 --size 64x32 --output u16 -- cp {in} {out}
test-decoder -f RG16 --width-multiple 8 --height-multiple 2 --output u16-msb -- cat
test-decoder -f RGGB,BA81 -s 64x32 --output u8 -- cat
test-decoder -f RG16 -s 64x32 --output pgm -- ./as pgm
test-decoder -f RG16 -s 64x32 --output ppm -- ./as ppm
test-decoder -f RG16 -s 64x32 --output rgb24 -- cat
test-decoder -f RG16 -s 64x32 --output bgr24 -- cat
test-decoder -f RG16 -s 64x32 --output rgb48 -- cat
test-decoder -f pRCC -s 64x32 -- cat
test-decoder -f RG16 -s 64x32 -- false
test-decoder -f RG16
gen -f pRCC -s 1x4 -o out
gen -f pRCC -s 64x32 --stride 8 -o out
gen -f unknown -s 64x32 -o out
gen -f pRCC -s 64x32 -o missing/out
gen -f pRCC -s 64x32 -o /dev/full
gen --unknown
unknown
END
