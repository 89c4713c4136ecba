#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# setup.sh [GUEST]: install what this machine lacks to build the command and boot
# the guests of its own architecture, and GUEST. All else is in the roots.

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

for guest in trixie "$@"; do
	arch=$(arch_of "$guest")
	[ "$arch" = arm64 ] && package=qemu-system-arm || package=qemu-system-x86
	need "$package" command -v "$(qemu_of "$guest")"
done
[ "${1-}" != arm64 ] || need kmod command -v depmod
need mmdebstrap command -v mmdebstrap
need debian-archive-keyring test -e /usr/share/keyrings/debian-archive-keyring.gpg
need util-linux hash unshare setpriv flock
need mount command -v mount
need gcc command -v cc
need libc6-dev has_header stdio.h
need libpng-dev has_header png.h
need libtiff-dev has_header tiffio.h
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
