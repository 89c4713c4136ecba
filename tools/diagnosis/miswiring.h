/* SPDX-License-Identifier: GPL-2.0-only */
/* Explains a mismatch as bits that are taken from the wrong places. */
#ifndef TOOLS_DIAGNOSIS_MISWIRING_H
#define TOOLS_DIAGNOSIS_MISWIRING_H

#include "diagnosis/evidence.h"

/*
 * Lists the wrong wires, if they can be traced. Unless a cause has been @named, it
 * reports one, and returns whether it did.
 */
bool name_miswiring(struct evidence *evidence, bool named);

#endif
