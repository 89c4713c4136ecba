#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The module's parameters: their effect, and the refusal of bad ones.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

need "parameters" "VBAYER_MODULE is not set" test -n "${VBAYER_MODULE-}"

refused()
{
	dmesg -C
	! load "$1" && [ ! -d /sys/module/vbayer ] && dmesg | grep "vbayer.*${1%%=*}"
}

for bad in n_devs={0,17,-1,two} max_memory_mb={0,1048577} max_width={1,16385} \
	   max_height={1,16385} bayer_order=RGBG media_driver={,sixteen-letters!} \
	   exposure_delay={0,5} gain_delay={0,5} \
	   media_controller={2,01} scene_input=2 multiplanar={maybe,10,yellow}; do
	ok "$bad is refused by name" refused "$bad"
done

for good in multiplanar{,=Y,=on,=true}; do
	load "$good"
	ok "$good is taken" grep -qx Y /sys/module/vbayer/parameters/multiplanar
done

load
find_nodes
ok "by default there is one node" test "$(echo /dev/{video,v4l-subdev,media}*)" = \
	"$video /dev/v4l-subdev* /dev/media*"
ok "with GRBG at 1920x1080, raw, at 30 frames a second, and the bars" \
	gives 0 "test_pattern: 2 .*1920/1080 .*'GRBG'.*Colorspace *: Raw.*30.000 " \
	eval "v4l2-ctl -d $video -V -P -C test_pattern | tr '\n' ' '"

load n_devs=16 max_width=100 max_height=50 bayer_order=bggr
ok "n_devs=16" vbayer check -d "$(node video 15)" -n 1
ok "max_width, max_height and bayer_order" gives 0 "100/50 .*'BA81'" \
	eval "v4l2-ctl -d $(node video) -v width=101,height=16384 -V | tr '\n' ' '"

for delay in 1 2 3 4; do
	load exposure_delay=$delay gain_delay=$((5 - delay)) media_controller=$((delay % 2))
	ok "exposure_delay=$delay gain_delay=$((5 - delay))" "$(dirname "$(command -v vbayer)")/guest/sensor"
done

load media_controller=1 media_driver=something-else
ok "media_driver" gives 0 '^driver +something-else$' media-ctl -d "$(node media)" -p

done_testing
