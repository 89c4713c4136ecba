#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The media graph, as media-ctl and v4l2-ctl drive it. It needs bayer_order=GRBG.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

find_nodes
need "the graph" "the module has media_controller=0" node media
media=$(node media)

set_sensor()
{
	media-ctl -d "$media" -V "\"vbayer-sensor\":0[$1]"
}

shows()
{
	gives 0 "$1" eval "media-ctl -d $media -p | tr -s '\n\t ' ' '"
}

# captures FORMAT SIZE [CHECK-OPTION...]
captures()
{
	v4l2-ctl -d "$video" -v "width=${2%x*},height=${2#*x},pixelformat=$1" \
		--stream-mmap --stream-count=2 --stream-to=capture.raw
	vbayer check capture.raw -f "$1" -s "$2" -n 2 "${@:3}"
}

formats_of()
{
	v4l2-ctl -d "$video" --list-formats "$1" | grep -oP "\]: '\K...." | xargs
}

v4l2-ctl -d "$sensor" -c test_pattern=2,horizontal_flip=0,vertical_flip=0,frame_stamp=0
ok "the driver's name is truthful" shows 'driver vbayer model vbayer'
ok "the sensor is linked to the capture node" shows '-> "vbayer-capture":0 \[ENABLED,IMMUTABLE\]'
ok "the node says that it is part of a graph" gives 0 'I/O MC|0x2[0-9a-f]{7}$' v4l2-ctl -d "$video" -D
ok "the bus codes" test "$(v4l2-ctl -d "$sensor" --list-subdev-mbus-codes 0 |
	grep -oE '0x3[0-9a-f]{3}' | xargs)" = '0x3002 0x300a 0x3011 0x301b 0x301f 0x3009 0x3017'
ok "the formats of a 10-bit code" test "$(formats_of 0x300a)" = 'BA10 pgAA ip3G'
ok "the formats of a 16-bit code" test "$(formats_of 0x3020)" = 'RG16 PC1R PC2R'
ok "the sizes" gives 0 '640x480 - 640x480' v4l2-ctl -d "$sensor" --list-subdev-framesizes code=0x300a

set_sensor fmt:SGRBG10_1X10/64x48
ok "a capture" captures pgAA 64x48
for mismatch in 'pgAA 64x46' 'pgCC 64x48' 'pRAA 64x48'; do
	# shellcheck disable=SC2086
	ok "$mismatch is EPIPE" gives 1 'STREAMON.*Broken pipe' captures $mismatch
done

ok "the flips modify the layout" test "$(v4l2-ctl -d "$sensor" -l | grep -c 'flip.*modify-layout')" = 2
while read -r h v order fourcc options; do
	v4l2-ctl -d "$sensor" -c "horizontal_flip=$h,vertical_flip=$v"
	ok "flips $h $v give $order" shows "fmt:S${order}10_1X10/64x48"
	# shellcheck disable=SC2086
	ok "and its frames" captures "$fourcc" 64x48 $options
done <<'END'
1 0 RGGB pRAA --hflip
0 1 BGGR pBAA --vflip
1 1 GBRG pGAA --hflip --vflip
0 0 GRBG pgAA
END

v4l2-ctl -d "$video" --stream-mmap 2>/dev/null &
eventually streaming
ok "no flip while streaming" gives 0 busy eval "v4l2-ctl -d $sensor -c horizontal_flip=1 || true"
ok "no format either" gives 1 busy set_sensor fmt:SGRBG12_1X12/64x48
ok "the sensor sends frame-sync events" \
	gives 0 'frame_sync [0-9]+' timeout 60 v4l2-ctl -d "$sensor" --wait-for-event frame_sync
kill $!
wait $!

set_sensor 'crop:(11,20)/100x50'
ok "a crop starts at even offsets, and sets the size" shows 'SGRBG10_1X10/100x50 .*crop:\(10,20\)/100x50'
ok "and its frames" captures BA10 100x50
set_sensor 'fmt:SGRBG12_1X12/100x50 crop:(2,4)/100x50'
ok "a format of the crop's size leaves it" shows 'SGRBG12_1X12/100x50 .*crop:\(2,4\)/100x50'
set_sensor fmt:SGRBG10_1X10/104x52
ok "one of another size centres it" shows 'crop:\(268,214\)/104x52'
set_sensor fmt:SGRBG10_1X10/100x50
for target in crop_bounds crop_default native_size; do
	ok "$target is the whole array" gives 0 'Left 0, Top 0, Width 640, Height 480' \
		v4l2-ctl -d "$sensor" --get-subdev-selection target=$target
done

v4l2-ctl -d "$sensor" -c vertical_blanking=950
ok "the exposure's limit follows the blanking" gives 0 'exposure .*max=996 ' v4l2-ctl -d "$sensor" -l
for link in 8_1X8:576 10_1X10:720 12_1X12:864 14_1X14:1008 16_1X16:1152 10_DPCM8_1X8:576; do
	set_sensor "fmt:SGRBG${link%:*}/100x50"
	ok "the link for ${link%:*} runs at ${link#*:} MHz" \
		gives 0 "link_frequency .*\(${link#*:}000000 .*read-only" v4l2-ctl -d "$sensor" -l
done
ok "what libcamera asks of a sensor" test "$(v4l2-ctl -d "$sensor" -l | grep -cE \
	'^ *(exposure|analogue_gain|(horizontal|vertical)_blanking|pixel_rate|camera_(orientation|sensor_rotation)) ')" = 7

done_testing
