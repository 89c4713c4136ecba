# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Completion for vbayer.

_vbayer()
{
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
	local format='--format --order --packing --shift --size'
	local frame="$format --stride --hflip --vflip"
	local picture='--pattern --solid --exposure --gain --stamp --frames'
	local choices='' head=''

	# What follows "--" is the decoder's, and gets file names.
	COMPREPLY=()
	[[ " ${COMP_WORDS[*]:1:COMP_CWORD - 1} " != *' -- '* ]] || return 0

	case $before in
	-f | --format)
		choices="all bayer mono cru $(vbayer formats bayer mono cru | awk 'NR > 1 { print $1, $2 }')"
		head=${word%"${word##*,}"}
		;;
	--order) choices='RGGB GRBG GBRG BGGR' ;;
	--packing) choices='lsb msb gige word64 be16' ;;
	-p | --pattern) choices='scene solid bars fade pn9 counter noise ramp' ;;
	-d | --device) choices=$(compgen -G '/dev/video*') ;;
	--io) choices='mmap userptr dmabuf read' ;;
	--type) choices='u16 pgm ppm png' ;;
	--output) choices='u16 u16-msb u8 pgm rgb24 bgr24 rgb48 ppm' ;;
	*)
		case $COMP_CWORD:${COMP_WORDS[1]}:$word in
		1:*) choices='formats check gen decode test-decoder --help --version' ;;
		*:formats:*) choices='bayer mono cru' ;;
		*:check:-*) choices="$frame $picture --tap --device --all --io --help" ;;
		*:gen:-*) choices="$frame $picture --out --help" ;;
		*:decode:-*) choices="$frame --frame --type --out --help" ;;
		*:test-decoder:-*)
			choices="$format --output --width-multiple --height-multiple"
			choices+=' --timeout --tap --help'
			;;
		esac
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -P "$head" -W "$choices" -- "${word#"$head"}")
}

complete -o default -F _vbayer vbayer
