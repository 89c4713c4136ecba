# SPDX-License-Identifier: GPL-2.0-only
"""packints.py lsb|gige|msb BITS < packed > little-endian words"""

import sys

import imagecodecs

packing, bits = sys.argv[1:]
bitorder = {'lsb': '<', 'gige': '>', 'msb': None}[packing]
samples = imagecodecs.packints_decode(sys.stdin.buffer.read(), 'u2', int(bits),
                                      bitorder=bitorder)
sys.stdout.buffer.write(samples.astype('<u2').tobytes())
