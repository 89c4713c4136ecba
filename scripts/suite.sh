#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# suite.sh NAME: make what one suite needs, run it, and print its results as TAP.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

suite=${1:?usage: suite.sh NAME}
host_tests=(host/{layouts,unpackers,patterns,codecs,vectors,packings,names,files,usage}
	    host/{picture-readers,picture-writers,preview,scenes,scene-files}
	    host/{diagnosis,miswirings,verdicts,unknown,corpus})
all=formats=bayer,mono,cru
scene='scene_input=1 formats=bayer,mono'
small='max_width=640 max_height=480'
tiny='max_width=32 max_height=16'
boots=0
status=0

# boot [-c] GUEST TEST...: a boot of its own, whose files go to build/runs/SUITE-N.
boot()
{
	local options=()

	[ "$1" != -c ] || { options=(-c) && shift; }
	boots=$((boots + 1))
	nice "$top/scripts/build.sh" "$1"
	"$top/scripts/guest.sh" "${options[@]}" "$1" "$suite-$boots" /src/tests/run.sh "${@:2}" ||
		{ [ $? = 1 ] || echo "not ok - boot $boots of $suite ends well" && status=1; }
}

lab()
{
	"$top/scripts/in-root.sh" lab "$@" || status=1
}

# on_host NAME CFLAGS TEST...
on_host()
{
	local out=$top/build/host/$1

	make -s -C "$top/tests" O="../build/host/$1" CFLAGS="-g -Werror $2" host >&2
	PATH=$out:$PATH "$top/tests/run.sh" "${@:3}" || status=1
}

# What every supported kernel gets. Only the tests of the clock run in counted time.
each_kernel()
{
	boot -c "$suite" @media_controller=1 guest/{timing,frame-store} @ guest/{timing,frame-store}
	boot "$suite" @ guest/compliance "@$all n_devs=2" guest/compliance \
		@multiplanar=1 guest/compliance @media_controller=1 guest/compliance \
		"@scene_input=1 n_devs=2" guest/scene-compliance \
		"@scene_input=1 media_controller=1 $small" guest/{compliance,scene-queue}
	boot "$suite" @ guest/capture @ guest/{interface,checker,faults,buffers,largest,lifetime} \
		@ guest/{waiting,unplug,recovery,status} @multiplanar=1 guest/capture \
		"@multiplanar=1 $all" guest/checker "@media_controller=1 $small" guest/{graph,lifetime} \
		@media_controller=1 guest/{unplug,status} \
		"@media_controller=1 bayer_order=RGGB $all" guest/checker \
		@max_memory_mb=16 guest/memory @ guest/{parameters,release,formats} \
		"@$scene max_memory_mb=16" guest/{scene,scene-queue,scene-races}
}

# on_debug_kernel PARAMETERS TEST...
on_debug_kernel()
{
	boot debug "@$1 $small max_memory_mb=16" "${@:2}" "@$1 $all $small max_memory_mb=16" \
		guest/{checker,buffers,memory,lifetime,races,random-calls,suspend,allocations,many,leaks}
}

case $suite in
lint)
	"$top/scripts/mkkernel.sh" source
	lab /src/tests/run.sh lint/{style,includes,manual}
	"$top/scripts/in-root.sh" trixie /src/tests/run.sh lint/sparse || status=1
	;;
host)
	on_host sanitized '-O2 -fsanitize=address,undefined -fno-sanitize-recover=all' \
		"${host_tests[@]}" host/identify
	python=$("$top/scripts/mkpython.sh")
	PYTHON=$python on_host plain -O2 host/{memory,make,boot,release,genicam}
	;;
cross)
	"$top/scripts/mkkernel.sh" arm64
	"$top/scripts/mkkernel.sh" arm
	lab /src/tests/run.sh lab/architectures
	lab /src/scripts/inside/emulated.sh s390x-linux-gnu "${host_tests[@]}" host/release
	lab /src/scripts/inside/emulated.sh arm-linux-gnueabihf "${host_tests[@]}" host/release
	;;
decoders)	lab /src/tests/run.sh lab/{decoders,algorithms,layouts,dng} ;;
fuzz)		lab /src/tests/run.sh lab/fuzz ;;
lab)
	lab /src/tests/run.sh lab/packages
	boot lab @ guest/players "@$scene" guest/scene-players
	boot lab guest/install
	;;
bookworm)	each_kernel ;;
trixie)
	each_kernel
	# It streams for seconds at each format, size and rate; counted sleep takes no time.
	boot -c trixie "@$all $tiny" guest/every-format
	;;
backports)
	each_kernel
	boot backports guest/{libcamera,scene-libcamera}
	;;
arm64)		boot arm64 @ guest/{compliance,checker} "@$scene" guest/{scene,scene-queue} ;;
debug-compliance)
	boot -c debug "@n_devs=2 $tiny" guest/compliance "@multiplanar=1 $tiny" guest/compliance \
		"@scene_input=1 $tiny" guest/scene-compliance \
		"@media_controller=1 $tiny" guest/{compliance,leaks}
	;;
debug-plain)	on_debug_kernel multiplanar=0 guest/{faults,waiting,recovery,unplug} ;;
debug-graph)
	on_debug_kernel 'media_controller=1 scene_input=1' \
		guest/{graph,sensor,unplug,scene-queue,scene-races}
	;;
debug-planes)	on_debug_kernel multiplanar=1 ;;
*)		die "no suite is called '$suite'" ;;
esac
exit $status
