#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# test.sh [test] [test-debug]: run the suites of those make targets, or those in
# $SUITES, one on each core. Their results are kept in build/results.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

# The order keeps the other cores busy while the first suite makes what it needs.
first=() last=()
for target; do
	if [ "$target" = test ]; then
		first+=(lint) last=(trixie bookworm backports host "${last[@]}")
		last+=(lab cross arm64 decoders fuzz)
	else
		first=(debug-plain "${first[@]}") last+=(debug-graph debug-planes debug-compliance)
	fi
done
suites=("${first[0]}" "${last[@]:0:4}" "${first[@]:1}" "${last[@]:4}")
[ -z "${SUITES-}" ] || read -ra suites <<<"$SUITES"

results=$top/build/results

# Runs one suite, and shows what went wrong in it.
run()
{
	local name=$1 file=$results/$1.tap start=$SECONDS niceness=10

	# These guests keep real time, and must not wait for a compiler beside them.
	case $name in bookworm | trixie | backports | arm64) niceness=0 ;; esac

	say "Running $name ..."
	nice -n $niceness "$top/scripts/suite.sh" "$name" </dev/null >"$file" ||
		grep -q '^not ok' "$file" || echo "not ok - $name did not run to its end" >>"$file"
	grep -q '^\(not \)\?ok' "$file" || echo "not ok - $name had no results" >>"$file"

	awk '/^not ok|# SKIP/ { print notes $0 } /^(not )?ok/ { notes = ""; next }
	     { notes = notes $0 "\n" }' "$file"
	echo "$name, $((SECONDS - start)) s: $(tally "$file")"
}

tally()
{
	awk '/^ok.*# SKIP/ { skipped++; next } /^ok/ { passed++ } /^not ok/ { failed++ }
	     END { printf "%s%d passed, %d failed\n", skipped ? skipped " skipped, " : "",
			  passed, failed; exit failed > 0 }' "$@"
}

"$top/scripts/setup.sh" arm64
rm -rf "$results"
mkdir -p "$results"

# xargs, because Ctrl-C would not reach a script's background jobs.
export -f run tally say
export top results
# shellcheck disable=SC2016
printf '%s\0' "${suites[@]}" | xargs -0 -n 1 -P "$(nproc)" bash -c 'run "$1"' bash
tally "$results"/*.tap
