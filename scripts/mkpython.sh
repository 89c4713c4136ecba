#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# mkpython.sh: print the name of a Python for tests/host/genicam.sh. Debian has
# no imagecodecs, so micromamba puts conda-forge's in the cache. Without
# micromamba it is this machine's Python, and the test is skipped if that lacks it.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

prefix=$cache/conda/imagecodecs

lock conda
if ! up_to_date "$prefix" "$0"; then
	command -v micromamba >/dev/null || exec echo python3

	rm -rf "$prefix"
	step "Installing imagecodecs (once)" "$cache/conda.log" \
		micromamba create --yes --root-prefix "$cache/conda" --prefix "$prefix" \
		--override-channels --channel conda-forge 'imagecodecs>=2026.8'
	mark_made "$prefix" "$0"
fi
echo "$prefix/bin/python3"
