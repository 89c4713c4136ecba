#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# vbayer check on the device: every format, every I/O method, and its manners.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

find_nodes

settings()
{
	v4l2-ctl -d "$video" --all
	[ "$sensor" = "$video" ] ||
		v4l2-ctl -d "$sensor" -l --get-subdev-fmt 0 --get-subdev-selection target=crop
}

# Nothing is as it was after loading, and the stride is older than its alignment.
v4l2-ctl -d "$video" -v width=322,height=200,pixelformat=pBAA,bytesperline=411
v4l2-ctl -d "$video" -c stride_alignment=2
if [ "$sensor" = "$video" ]; then
	v4l2-ctl -d "$video" -p 25 >/dev/null
else
	v4l2-ctl -d "$sensor" --set-subdev-selection target=crop,left=8,top=2,width=100,height=50 >/dev/null
	v4l2-ctl -d "$sensor" -c vertical_blanking=3000,horizontal_blanking=5000
fi
v4l2-ctl -d "$sensor" -c test_pattern=3,horizontal_flip=0,vertical_flip=1,red_pixel_value=7,exposure=2000
settings >before

ok "the device as it is" gives 0 'PASS .*322x200.*fade, vflip: 4 frames' vbayer check -d "$video" -n 4
for io in userptr dmabuf read; do
	ok "by $io" gives 0 "4 frames by $io" \
		vbayer check -d "$video" -n 4 --io $io -f pREE -s 61x33 -p noise --stamp
done
v4l2-ctl -d "$video" -c wait_for_buffers=1
ok "with wait_for_buffers, at the highest rate" gives 0 '^PASS pRCC' vbayer check -d "$video" --all -f pRCC -n 9
v4l2-ctl -d "$video" -c wait_for_buffers=0
ok "the scene, with exposure and gain" \
	vbayer check -d "$video" -n 2 -f RG12 -p scene --exposure 700 --gain 1000
ok "a size that the device lacks" gives 2 'goes up to|out of range' vbayer check -d "$video" \
	-s "$(($(cat /sys/module/vbayer/parameters/max_width) + 1))x2"
ok "the settings are back" diff before <(settings)

vbayer check -d "$video" -n 100000 >/dev/null &
ok "a stream starts" eventually streaming
ok "a device that is in use is refused" gives 2 'another program' vbayer check -d "$video" --all
kill $!
wait $!
ok "the settings are back after a signal" diff before <(settings)

v4l2-ctl -d "$video" -c stride_alignment=1
settings >before
count=$(formats_offered)
ok "--all passes $count formats" gives 0 "^$count passed, 0 failed\$" vbayer check -d "$video" --all
ok "the settings are back after --all" diff before <(settings)

done_testing
