#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The command's bytes, formats, options and exit statuses are those of each release.

# shellcheck source=tests/lib/test.sh
. "$(dirname "$0")/../lib/test.sh"
# shellcheck source=tests/lib/release.sh
. "$top/tests/lib/release.sh"

keeps_releases command

printf '%s\n' 'a = 1' 'b = 2' >record
ok "an addition passes" keeps record <(printf '%s\n' 'a = 1' 'c = 3' 'b = 2')
ok "a loss fails" gives 1 '^b: was 2, is gone$' keeps record <(echo 'a = 1')
ok "a change fails" gives 1 '^b: was 2, is 02$' keeps record <(printf '%s\n' 'a = 1' 'b = 02')
ok "so does a probe that says nothing" gives 1 '^a: was 1, is gone$' keeps record /dev/null

done_testing
