/* SPDX-License-Identifier: GPL-2.0-only */
/* Media bus codes: what the sensor sends for each pixel format. */
#ifndef VBAYER_BUS_H
#define VBAYER_BUS_H

#include "patterns/formats.h"

/* @format as it is made from @code, whose order a CRU format takes; NULL if it is not. */
const struct vbayer_format *vbayer_bus_gives(u32 code, const struct vbayer_format *format);

/* The sensor has the codes of the formats offered. Number @index in @order; 0 after the last. */
u32 vbayer_bus_code_at(unsigned int index, enum vbayer_order order);

/* The sensor's code that is like @code but for its order, or else the default format's. */
u32 vbayer_bus_code_in_order(u32 code, enum vbayer_order order);

/* The bits that the link carries for each pixel of the sensor's nearest code. */
unsigned int vbayer_bus_bits(u32 code);

#endif
