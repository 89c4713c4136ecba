#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# setup.sh: install what this machine lacks to build the command and boot the
# guests. All else is in the roots.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

missing=()

# need PACKAGE COMMAND...: the package is missing if the command fails.
need()
{
	"${@:2}" >/dev/null 2>&1 || missing+=("$1")
}

has_header()
{
	cc -E -include "$1" - </dev/null
}

[ "$(uname -m)" = x86_64 ] || die "the guests need an x86-64 machine"

need qemu-system-x86 command -v qemu-system-x86_64
need mmdebstrap command -v mmdebstrap
need debian-archive-keyring test -e /usr/share/keyrings/debian-archive-keyring.gpg
need util-linux hash unshare setpriv flock
need mount command -v mount
need gcc command -v cc
need libc6-dev has_header stdio.h
need libpng-dev has_header png.h
[ "$EUID" = 0 ] || need uidmap command -v newuidmap

if [ ${#missing[@]} != 0 ]; then
	command -v apt-get >/dev/null ||
		die "install what your distribution has for these Debian packages: ${missing[*]}"

	root=()
	if [ "$EUID" != 0 ]; then
		command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"
		root=(sudo)
	fi

	say "Installing what is missing: ${missing[*]}"
	"${root[@]}" apt-get update -qq >&2
	"${root[@]}" env DEBIAN_FRONTEND=noninteractive \
		apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
fi

[ "$EUID" = 0 ] || unshare --map-root-user --mount true 2>/dev/null ||
	die "this machine allows no user namespaces: run this as root"
