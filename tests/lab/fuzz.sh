#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# A short, seeded pass of libFuzzer over each reader, in the lab root. What it finds
# is left in build/lab/fuzz.

# shellcheck source=tests/lib/test.sh
. "$(dirname "$0")/../lib/test.sh"

out=/build/fuzz
flags='-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'

build()
{
	make -s -C "$top/tests" O=$out CC=clang CFLAGS="$flags -Werror" LDFLAGS=-fsanitize=fuzzer fuzz
}

# fuzz FIRST-BYTE RUNS
fuzz()
{
	local name bytes

	mkdir "$1"
	while IFS='|' read -r name _ bytes; do
		[[ $bytes != "$1"* ]] || printf '%b' "$bytes" >"$1/$name"
	done <"$top/tests/fuzz/corpus.txt"

	READER=$1 $out/fuzzer -seed=1 -runs="$2" -max_len=2048 -timeout=60 -close_fd_mask=3 \
		-artifact_prefix=$out/ "$1"
}

ok "the fuzzer builds" build
ok "the command line" fuzz a 100000
ok "files of frames" fuzz f 1500
ok "unknown dumps" fuzz u 120
ok "pictures and scenes" fuzz p 20000
ok "decoders' output" fuzz o 1500

done_testing
