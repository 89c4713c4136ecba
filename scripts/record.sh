#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# record.sh [TREE]: record what a release promises, from a fresh build of the
# source in TREE (by default this one). The probes of tests/releases/VERSION
# must be there. A fact that an earlier release has recorded is left out.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

tree=${1:-$top}
version=$(cat "$tree/VERSION")
records=$top/tests/releases/$version
copy=$top/build/trixie/recorded

[[ -x $records/command.sh && -x $records/module.sh ]] ||
	die "write the probes first: command.sh and module.sh in $records"

"$top/scripts/setup.sh"
"$top/scripts/build.sh" trixie
rm -rf "$copy"
mkdir -p "$copy"
cp -R "$tree"/{Kbuild,Makefile,VERSION,driver,patterns,tools} "$copy"
# shellcheck disable=SC2016
step "Building $version" "$top/build/logs/record.log" "$top/scripts/in-root.sh" trixie sh -ec \
	'cd recorded; make clean; make -j"$(nproc)" KDIR="$(echo /lib/modules/*/build)"'

say "Probing the command ..."
"$top/scripts/in-root.sh" trixie env PATH=/build/recorded/tools:/usr/bin \
	"/src/tests/releases/$version/command.sh" >"$copy/command.txt"

say "Probing the module ..."
# shellcheck disable=SC2016
"$top/scripts/guest.sh" trixie record bash -c \
	'PATH=$1/tools:$PATH VBAYER_MODULE=$1/vbayer.ko "$2" >module.txt' bash \
	/src/build/trixie/recorded "/src/tests/releases/$version/module.sh"
cp "$top/build/runs/record/module.txt" "$copy"

! grep ' = failed$' "$copy/command.txt" || die "those commands failed, so nothing is recorded"

for part in command module; do
	{
		echo "# SPDX-License-Identifier: GPL-2.0-only"
		echo "# Written by scripts/record.sh from $part.sh."
		printf '%s\n' "$top"/tests/releases/*/ | sort -V | while read -r earlier; do
			[ ! "$earlier" -ef "$records" ] || break
			cat "$earlier/$part.txt"
		done | grep -vxFf - "$copy/$part.txt" || true
	} >"$records/$part.txt"
	say "$(grep -vc '^#' "$records/$part.txt") facts are in $records/$part.txt"
done
