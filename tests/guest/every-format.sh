#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# v4l2-compliance streams in every format. Lower the largest size first.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

find_nodes

ok "v4l2-compliance -f" compliant -d "$video" -f 3
count=$(formats_offered)
ok "it streamed in all $count" test "$(grep -oE 'test MMAP for Format [^,]+' compliance.log |
	sort -u | wc -l)" = "$count"

done_testing
