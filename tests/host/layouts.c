// SPDX-License-Identifier: GPL-2.0-only
/* The packers and the unpackers against the examples on the kernel's format pages. */

#include <stdio.h>
#include <stdlib.h>

#include "patterns/render.h"
#include "tests/lib/test.h"
#include "tools/frames/layout.h"
#include "tools/frames/names.h"
#include "tools/frames/spelling.h"
#include "tools/frames/unpack.h"

#define ROWS	4

/*
 * A row of each page's table. Blanks part the bytes. A byte is its fields from
 * the highest, each as COLUMN:HIGH-LOW, and has zeros above them.
 */
static const struct {
	enum vbayer_family_id family;
	u32 width;
	u32 row_bytes;
	const char *fields;
} examples[] = {
	{ VBAYER_RAW8, 4, 4, "0:7-0 1:7-0 2:7-0 3:7-0" },
	{ VBAYER_RAW10, 4, 8, "0:7-0 0:9-8 1:7-0 1:9-8 2:7-0 2:9-8 3:7-0 3:9-8" },
	{ VBAYER_RAW12, 4, 8, "0:7-0 0:11-8 1:7-0 1:11-8 2:7-0 2:11-8 3:7-0 3:11-8" },
	{ VBAYER_RAW14, 4, 8, "0:7-0 0:13-8 1:7-0 1:13-8 2:7-0 2:13-8 3:7-0 3:13-8" },
	{ VBAYER_RAW16, 4, 8, "0:7-0 0:15-8 1:7-0 1:15-8 2:7-0 2:15-8 3:7-0 3:15-8" },
	{ VBAYER_MIPI10, 4, 5, "0:9-2 1:9-2 2:9-2 3:9-2 3:1-0,2:1-0,1:1-0,0:1-0" },
	{ VBAYER_MIPI12, 4, 6, "0:11-4 1:11-4 1:3-0,0:3-0 2:11-4 3:11-4 3:3-0,2:3-0" },
	{ VBAYER_MIPI14, 4, 7, "0:13-6 1:13-6 2:13-6 3:13-6 1:1-0,0:5-0 2:3-0,1:5-2 3:5-0,2:5-4" },
	{ VBAYER_IPU3, 25, 32,
	  "0:7-0 1:5-0,0:9-8 2:3-0,1:9-6 3:1-0,2:9-4 3:9-2 4:7-0 5:5-0,4:9-8 6:3-0,5:9-6 7:1-0,6:9-4 7:9-2 8:7-0 9:5-0,8:9-8 10:3-0,9:9-6 11:1-0,10:9-4 11:9-2 12:7-0 13:5-0,12:9-8 14:3-0,13:9-6 15:1-0,14:9-4 15:9-2 16:7-0 17:5-0,16:9-8 18:3-0,17:9-6 19:1-0,18:9-4 19:9-2 20:7-0 21:5-0,20:9-8 22:3-0,21:9-6 23:1-0,22:9-4 23:9-2 24:7-0 24:9-8"
	},
};

/* Returns how many bytes @fields describes. */
static u32 lay_out(const char *fields, const u16 *samples, u8 *bytes)
{
	u32 count = 0, value = 0;
	char *at = (char *)fields;

	do {
		u32 x = strtoul(at, &at, 10);
		u32 high = strtoul(at + 1, &at, 10);
		u32 low = strtoul(at + 1, &at, 10);

		value = value << (high - low + 1) | samples[x] % (2 << high) >> low;
		if (*at != ',') {
			bytes[count++] = value;
			value = 0;
		}
	} while (*at++);
	return count;
}

static bool follows_example(const struct vbayer_format *format, u32 width, u32 row_bytes,
			    const char *fields)
{
	const struct vbayer_frame frame = { format, width, ROWS, row_bytes, {}, 0, NULL };
	u16 samples[25], unpacked[ROW_SAMPLES(25)];
	u8 wanted[32], packed[32];

	if (vbayer_stride(format, width, row_bytes) != row_bytes)
		return wrong("rows do not start every %u bytes", row_bytes);

	for (u32 row = 0; row < 25 * ROWS; row++) {
		for (u32 x = 0; x < width; x++)
			samples[x] = random_u32() >> (32 - format->family->depth);
		if (lay_out(fields, samples, wanted) != row_bytes)
			return wrong("the table has another length");

		vbayer_pack_row(&frame, samples, packed);
		unpack_row(format->family, wanted, unpacked, width);
		if (memcmp(packed, wanted, row_bytes))
			return wrong("the packer differs");
		if (memcmp(unpacked, samples, width * sizeof(u16)))
			return wrong("the unpacker differs");
	}
	return true;
}

static bool has_fourccs(enum vbayer_family_id family, const char *fourccs)
{
	static const char * const orders[] = { "BGGR", "GBRG", "GRBG", "RGGB" };

	for (u32 i = 0; i < ARRAY_SIZE(orders); i++, fourccs += 5) {
		const struct vbayer_format *format =
			vbayer_format_by_fourcc(VBAYER_FOURCC(fourccs[0], fourccs[1],
							      fourccs[2], fourccs[3]));

		if (!format || format->family->id != family || !strstr(format->name, orders[i]))
			return wrong("%.4s is missing or misnamed", fourccs);
		for (u32 site = 0; site < 4; site++)
			if (*site_name(vbayer_site_at(format->order, site % 2, site / 2)) !=
			    orders[i][site])
				return wrong("%.4s is not %s", fourccs, orders[i]);
	}
	return true;
}

/* Rows that were worked out by hand from each format's description. */
static const struct {
	const char *format;
	enum vbayer_family_id packing;	/* or 0 for the format's own */
	u32 shift;
	u32 width;
	const char *bytes;
} rows[] = {
	{ "Y012", 0, 0, 1, "30 12" },
	{ "Y10BPACK", 0, 0, 4, "48 eb 4f 14 de" },
	{ "Y10BPACK", 0, 0, 5, "48 eb 4f 14 de 7c 00 00 00 00" },
	{ "Y16_BE", 0, 0, 2, "12 34 25 67" },
	{ "Y10P", 0, 0, 4, "48 ad f1 37 93" },
	{ "RAW_CRU10", 0, 0, 6, "23 d1 5a bc 37 f0 3d 0c" },
	{ "RAW_CRU12", 0, 0, 5, "23 61 45 89 c7 ab ef 0d" },
	{ "RAW_CRU14", 0, 0, 4, "34 d2 59 a9 89 37 2f 00" },
	{ "RAW_CRU12", 0, 0, 2, "23 61 45 00 00 00 00 00" },
	{ "RG10", VBAYER_LSB, 0, 4, "23 d1 5a bc 37" },
	{ "RG10", VBAYER_LSB, 0, 5, "23 d1 5a bc 37 f0 01" },
	{ "RG12", VBAYER_LSB, 0, 2, "23 61 45" },
	{ "RG14", VBAYER_LSB, 0, 4, "34 d2 59 a9 89 37 2f" },
	{ "RG10", VBAYER_MSB, 0, 5, "48 eb 4f 14 de 7c 00" },
	{ "RG12", VBAYER_MSB, 0, 3, "12 34 56 78 90" },
	{ "RG14", VBAYER_MSB, 0, 4, "48 d2 56 7e 26 8b cd" },
	{ "RG12", VBAYER_GIGE, 0, 2, "12 63 45" },
	{ "RG12", VBAYER_GIGE, 0, 3, "12 63 45 78 09 00" },
	{ "RG10", VBAYER_GIGE, 0, 2, "48 03 ad" },
	{ "RG10", VBAYER_GIGE, 0, 4, "48 03 ad f1 21 37" },
	{ "RG10", VBAYER_WORD64, 0, 6, "23 d1 5a bc 37 f0 3d 0c" },
	{ "RG12", VBAYER_BE16, 0, 2, "01 23 04 56" },
	{ "RG12", VBAYER_BE16, 4, 5, "12 30 45 60 78 90 ab c0 de f0" },
	{ "RG10", VBAYER_LE16, 6, 5, "c0 48 00 ad 40 f1 80 37 00 7c" },
	{ "RG10", VBAYER_LE16, 5, 1, "60 24" },
};

static bool has_row(const struct vbayer_format *format, u32 width, const char *hex)
{
	static const u16 samples_of[][6] = {
		{ 0x123, 0x2b4, 0x3c5, 0x0de, 0x1f0, 0x30f },
		{ 0x123, 0x456, 0x789, 0xabc, 0xdef },
		{ 0x1234, 0x2567, 0x389a, 0x0bcd },
	};
	const u16 *samples = samples_of[MIN((format->family->depth - 10) / 2, 2)];
	const struct vbayer_frame frame = {
		.format = format, .width = width, .stride = vbayer_row_bytes(format, width)
	};
	u16 unpacked[ROW_SAMPLES(6)];
	u8 wanted[16], packed[16];
	u32 count = 0;

	for (char *at = (char *)hex; *at;)
		wanted[count++] = strtoul(at, &at, 16);
	if (count != frame.stride)
		return wrong("the row has %u bytes", frame.stride);

	vbayer_pack_row(&frame, samples, packed);
	unpack_row(format->family, wanted, unpacked, width);
	if (memcmp(packed, wanted, count))
		return wrong("the packer differs");
	return !memcmp(unpacked, samples, width * sizeof(u16)) || wrong("the unpacker differs");
}

static void test_rows(void)
{
	for (u32 i = 0; i < ARRAY_SIZE(rows); i++) {
		const struct vbayer_format *format = format_by_name(rows[i].format);

		if (rows[i].packing)
			format = layout_packed(format, rows[i].packing, rows[i].shift);
		ok(has_row(format, rows[i].width, rows[i].bytes), "%s: %s", format->name,
		   rows[i].bytes);
	}
}

/* The numbers of videodev2.h, in the table's order. */
static bool has_mono_and_cru_fourccs(void)
{
	static const u32 fourccs[VBAYER_NUM_FORMATS - VBAYER_NUM_BAYER_FORMATS] = {
		0x59455247, 0x20303159, 0x20323159, 0x20343159, 0x20363159, 0xa0363159,
		0x32313059, 0x50303159, 0x50323159, 0x50343159, 0x42303159, 0x79337069,
		0x4d314350, 0x4d324350, 0x30315243, 0x32315243, 0x34315243,
	};

	for (u32 i = 0; i < ARRAY_SIZE(fourccs); i++)
		if (vbayer_formats[VBAYER_NUM_BAYER_FORMATS + i].fourcc != fourccs[i])
			return wrong("0x%08x is missing", fourccs[i]);
	return true;
}

static void test_strides(void)
{
	static const struct {
		const char *format;
		u32 width, wanted, alignment, stride;
	} cases[] = {
		{ "pRCC", 4056, 0, 1, 6084 }, { "pRAA", 6, 0, 1, 10 }, { "pRAA", 6, 9, 1, 10 },
		{ "pRAA", 6, 11, 1, 11 }, { "pRAA", 4208, 0, 64, 5312 }, { "pBEE", 5, 0, 1, 14 },
		{ "RG10", 3, 7, 1, 8 }, { "RG10", 3, 5, 1, 6 }, { "RG16", 4, 0, 3, 12 },
		{ "RG16", 2, 65535, 1, 65536 }, { "RGGB", 2, 0xffffffff, 1, 65536 },
		{ "RGGB", 2, 65536, 4095, 65520 }, { "ip3b", 25, 0, 1, 64 },
		{ "ip3b", 25, 32, 1, 32 }, { "ip3b", 51, 0, 1, 128 }, { "ip3b", 51, 95, 1, 128 },
		{ "ip3b", 16384, 0, 1, 20992 }, { "PC1B", 9, 0, 1, 16 }, { "bBA8", 9, 0, 1, 9 },
		{ "CR10", 640, 0, 1, 856 }, { "CR12", 640, 0, 1, 1024 }, { "CR14", 5, 0, 1, 16 },
		{ "ip3y", 51, 0, 1, 128 }, { "Y012", 3, 7, 1, 8 }, { "Y10B", 5, 0, 1, 10 },
	};

	for (u32 i = 0; i < ARRAY_SIZE(cases); i++)
		ok(vbayer_aligned_stride(format_by_name(cases[i].format), cases[i].width,
					 cases[i].wanted, cases[i].alignment) == cases[i].stride,
		   "%s, width %u, asked for %u aligned to %u, has the stride %u", cases[i].format,
		   cases[i].width, cases[i].wanted, cases[i].alignment, cases[i].stride);
}

int main(void)
{
	static const char * const fourccs[VBAYER_NUM_BAYER_FAMILIES] = {
		"BA81 GBRG GRBG RGGB", "BG10 GB10 BA10 RG10", "BG12 GB12 BA12 RG12",
		"BG14 GB14 GR14 RG14", "BYR2 GB16 GR16 RG16", "pBAA pGAA pgAA pRAA",
		"pBCC pGCC pgCC pRCC", "pBEE pGEE pgEE pREE", "ip3b ip3g ip3G ip3r",
		"bBA8 bGA8 BD10 bRA8", "aBA8 aGA8 agA8 aRA8", "PC1B PC1g PC1G PC1R",
		"PC2B PC2g PC2G PC2R",
	};

	for (u32 i = 0; i < ARRAY_SIZE(examples); i++) {
		const struct vbayer_format *format =
			vbayer_format_of(examples[i].family, VBAYER_BGGR);

		ok(follows_example(format, examples[i].width, examples[i].row_bytes,
				   examples[i].fields),
		   "%s follows the kernel's %ux%u example", format->name, examples[i].width, ROWS);
	}

	for (u32 i = 0; i < VBAYER_NUM_BAYER_FAMILIES; i++)
		ok(has_fourccs(i, fourccs[i]), "%s are BGGR, GBRG, GRBG and RGGB", fourccs[i]);

	ok(has_mono_and_cru_fourccs(), "the mono and CRU fourccs are V4L2's");
	test_rows();
	test_strides();
	return done_testing();
}
