#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# FFmpeg and GStreamer capture the colour bars, by the manual's lines.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

find_nodes
need "FFmpeg and GStreamer" "they are not installed" command -v ffmpeg gst-launch-1.0
need "FFmpeg and GStreamer" "the camera is not /dev/video0" test "$video" = /dev/video0

ok "v4l2-ctl, by the manual" pasted checking Capturing
ok "both capture" pasted checking 'FFmpeg and GStreamer'
ok "FFmpeg's colours" gives 0 "^$all_bars\$" bars ffmpeg.rgb $((240 * 640 * 3)) 640
ok "GStreamer's colours" gives 0 "^$all_bars\$" bars gstreamer.rgb $((240 * 640 * 3)) 640

done_testing
