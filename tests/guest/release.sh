#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The module's parameters, formats and controls are those of each release.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"
# shellcheck source=tests/lib/release.sh
. "$top/tests/lib/release.sh"

need "the releases" "VBAYER_MODULE is not set" test -n "${VBAYER_MODULE-}"

keeps_releases module

done_testing
