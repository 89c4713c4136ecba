// SPDX-License-Identifier: GPL-2.0-only
/*
 * libraw-unpack WIDTH HEIGHT FLAGS < raw > samples: LibRaw's reading of a bare
 * frame. It takes the packing from the length, and from the FLAGS of open_bayer().
 */

#include <libraw/libraw.h>
#include <stdio.h>
#include <stdlib.h>

static unsigned char input[1 << 20];

int main(int argc, char **argv)
{
	size_t size = fread(input, 1, sizeof(input), stdin);
	libraw_data_t *raw = libraw_init(0);
	int width, height, error;

	if (argc != 4 || !raw)
		return 2;

	width = atoi(argv[1]);
	height = atoi(argv[2]);
	error = libraw_open_bayer(raw, input, size, width, height, 0, 0, 0, 0, 0,
				  LIBRAW_OPENBAYER_RGGB, 0, atoi(argv[3]), 0) ?: libraw_unpack(raw);
	if (error) {
		fprintf(stderr, "%s\n", libraw_strerror(error));
		return 1;
	}

	fwrite(raw->rawdata.raw_image, sizeof(*raw->rawdata.raw_image), width * height, stdout);
	libraw_close(raw);
	return 0;
}
