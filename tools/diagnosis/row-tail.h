/* SPDX-License-Identifier: GPL-2.0-only */
/* Explains a mismatch as the lost end of each row. */
#ifndef TOOLS_DIAGNOSIS_ROW_TAIL_H
#define TOOLS_DIAGNOSIS_ROW_TAIL_H

#include "diagnosis/evidence.h"

/* Reports that @what happens to the last, partial pack group. */
void report_partial_group(const struct vbayer_frame *frame, const char *what);

/* The same for @what, unless a second width shows that the decoder loses more than that. */
void report_lost_group(const struct evidence *evidence, const char *fate, const char *what);

/* Reports that only the first @kept columns of the output's rows are there. */
void report_narrow_rows(const struct evidence *evidence, u32 kept);

/* Reports the cause, if the @errors are the end of each row. */
bool name_row_tail(struct evidence *evidence, const struct errors *errors);

#endif
