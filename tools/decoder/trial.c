// SPDX-License-Identifier: GPL-2.0-only
/* Gives a user's command each probe in a file, and keeps the one that fails. */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/messages.h"
#include "base/report.h"
#include "base/signals.h"
#include "decoder/examine.h"
#include "decoder/process.h"
#include "decoder/trial.h"
#include "frames/layout.h"
#include "frames/names.h"

/* Room for any output near the right length, and for a talkative decoder's log. */
#define MAX_OUTPUT(frame)	(16ULL * frame_bytes(frame) + (16 << 20))
#define MAX_LOG_SHOWN		2000

/**
 * struct trial - one run of the decoder
 * @decoder: its command, and what it writes
 * @probe: its input
 * @in: the file with that
 * @out: the file for its output
 * @log: the file for its messages
 * @process: the command, with these filled in
 */
struct trial {
	const struct decoder *decoder;
	const struct probe *probe;
	char *in;
	char *out;
	char *log;
	struct process process;
};

/**
 * struct command_runner - a command as a runner
 * @runner: comes first
 * @decoder: the command
 * @directory: for the files
 * @trial: the run that is yet to be concluded
 */
struct command_runner {
	struct runner runner;
	const struct decoder *decoder;
	const char *directory;
	struct trial trial;
};

bool command_has(const struct decoder *decoder, const char *key)
{
	for (char **word = decoder->command; *word; word++)
		if (strstr(*word, key))
			return true;
	return false;
}

/* In one pass, so that what replaces a key is never taken for another. */
static char *expand(const struct trial *trial, const char *word)
{
	const struct vbayer_frame *frame = &trial->probe->frame;
	const char *order = order_name(frame->format);
	const struct fourcc_text fourcc = fourcc_text(frame->format->fourcc);
	char lower[5] = "", width[12], height[12], stride[12], depth[4];
	const char * const keys[][2] = {
		{ "{in}", trial->in }, { "{out}", trial->out },
		{ "{width}", width }, { "{height}", height }, { "{stride}", stride },
		{ "{fourcc}", fourcc.text }, { "{order}", order }, { "{order_lower}", lower },
		{ "{depth}", depth },
	};
	char *text = zalloc(1);

	snprintf(width, sizeof(width), "%u", frame->width);
	snprintf(height, sizeof(height), "%u", frame->height);
	snprintf(stride, sizeof(stride), "%u", frame->stride);
	snprintf(depth, sizeof(depth), "%u", frame->format->family->depth);
	for (u32 i = 0; order[i]; i++)
		lower[i] = tolower(order[i]);

	while (*word) {
		u32 i = 0;

		while (i < ARRAY_SIZE(keys) && strncmp(word, keys[i][0], strlen(keys[i][0])))
			i++;
		if (i < ARRAY_SIZE(keys)) {
			append(&text, "%s", keys[i][1]);
			word += strlen(keys[i][0]);
		} else {
			append(&text, "%c", *word++);
		}
	}
	return text;
}

static char **expand_command(const struct trial *trial)
{
	char **words = trial->decoder->command;
	size_t count = 0;
	char **argv;

	while (words[count])
		count++;
	argv = zalloc((count + 1) * sizeof(*argv));
	while (count--)
		argv[count] = expand(trial, words[count]);
	return argv;
}

/* Adds @word as a shell would need it. */
static void append_quoted(char **text, const char *before, const char *word)
{
	bool plain = *word;

	for (const char *c = word; *c; c++)
		plain &= isalnum((u8)*c) || strchr("%+,-./:=@_", *c);

	append(text, "%s%s", before, plain ? word : "'");
	if (plain)
		return;
	for (; *word; word++)
		append(text, *word == '\'' ? "'\\'%c" : "%c", *word);
	append(text, "'");
}

/* Reads at most @most bytes of a regular file, and ends them with a zero. NULL if it is none. */
static u8 *read_file(const char *path, u64 most, size_t *size)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK);
	struct stat status;
	u8 *data = NULL;
	ssize_t count;

	*size = 0;
	if (fd >= 0 && !fstat(fd, &status) && S_ISREG(status.st_mode)) {
		most = MIN(most, MIN((u64)status.st_size, SIZE_MAX - 1));
		data = zalloc(most + 1);
		while ((count = read(fd, data + *size, most - *size)) > 0)
			*size += count;
	}
	if (fd >= 0)
		close(fd);
	return data;
}

static void report_failure(const struct trial *trial, const struct process *process)
{
	const struct decoder *decoder = trial->decoder;
	char *log, *line = NULL;
	size_t size;

	log = (char *)read_file(trial->log, MAX_LOG_SHOWN, &size);
	for (char *rest = log, *text; rest && *(text = strsep(&rest, "\n"));)
		report_note("  decoder: %s", text);
	free(log);

	if (!decoder->limits.width && !command_has(decoder, "{width}"))
		report_note("the command is not told the size: give it {width} and {height}");

	for (char **word = process->argv; *word; word++)
		append_quoted(&line, line ? " " : "", *word);
	if (process->in == trial->in)
		append_quoted(&line, " < ", trial->in);
	if (process->out)
		append_quoted(&line, " > ", trial->out);
	report_note("the input is kept as %s", trial->in);
	report_note("to repeat: %s", line);
	free(line);
}

static int write_input(const struct trial *trial)
{
	FILE *file = fopen(trial->in, "wb");
	bool written = file &&
		       fwrite(trial->probe->bytes, frame_bytes(&trial->probe->frame), 1, file);

	if (!file || fclose(file) || !written)
		return fail("cannot write %s: %s", trial->in, strerror(errno));
	return 0;
}

/* A run @aside has files of its own, as those of the run that failed are still needed. */
static void prepare_trial(struct trial *trial, const struct command_runner *self,
			  const struct probe *probe, bool aside)
{
	const struct decoder *decoder = self->decoder;
	const struct vbayer_frame *frame = &probe->frame;
	const char *prefix = aside ? "again-" : "";

	*trial = (struct trial){ .decoder = decoder, .probe = probe };
	append(&trial->in, "%s/%s%s-%ux%u.raw", self->directory, prefix,
	       vbayer_format_by_fourcc(frame->format->fourcc)->name, frame->width, frame->height);
	append(&trial->out, "%s/%sout.%s", self->directory, prefix, output_ending(decoder->kind));
	append(&trial->log, "%s/%slog", self->directory, prefix);

	trial->process = (struct process){
		.argv = expand_command(trial),
		.in = command_has(decoder, "{in}") ? "/dev/null" : trial->in,
		.out = command_has(decoder, "{out}") ? NULL : trial->out,
		.log = trial->log,
		.result = trial->out,
		.timeout_ms = decoder->timeout_ms,
		.max_bytes = MAX_OUTPUT(frame),
		.quiet = aside,
	};
}

static void end_trial(struct trial *trial, bool failed)
{
	if (failed)
		report_failure(trial, &trial->process);
	else
		unlink(trial->in);
	unlink(trial->out);
	unlink(trial->log);

	for (char **word = trial->process.argv; *word; word++)
		free(*word);
	free(trial->process.argv);
	free(trial->in);
	free(trial->out);
	free(trial->log);
}

static int run_command(struct runner *runner, const struct probe *probe, bool aside,
		       struct output *output)
{
	struct command_runner *self = (struct command_runner *)runner;
	struct trial other, *trial = aside ? &other : &self->trial;
	int ret;

	prepare_trial(trial, self, probe, aside);
	ret = write_input(trial) ?: run_process(&trial->process);
	runner->hangs += trial->process.late;
	if (!ret)
		output->data = read_file(trial->out, trial->process.max_bytes, &output->size);
	if (!ret && !output->data) {
		if (!aside)
			report_note("the decoder wrote no file at {out}");
		ret = STATUS_MISMATCH;
	}

	if (aside)
		end_trial(trial, false);
	return ret;
}

static void conclude_command(struct runner *runner, bool failed)
{
	end_trial(&((struct command_runner *)runner)->trial, failed);
}

int test_decoder(const struct decoder *decoder, const struct vbayer_format * const *formats,
		 u32 count, bool tap)
{
	const char *temporary = getenv("TMPDIR");
	struct command_runner self = {
		.runner = {
			.kind = decoder->kind,
			.any_tone = decoder->any_tone,
			.limits = decoder->limits,
			.run = run_command,
			.conclude = conclude_command,
		},
		.decoder = decoder,
	};
	char *directory = NULL;
	int ret = 0;

	append(&directory, "%s/vbayer-XXXXXX", temporary && *temporary ? temporary : "/tmp");
	self.directory = mkdtemp(directory);
	if (!self.directory) {
		ret = fail("cannot make %s: %s", directory, strerror(errno));
		free(directory);
		return ret;
	}

	catch_signals();
	report_start(tap);
	for (u32 i = 0; i < count && ret != STATUS_ERROR; i++)
		ret = examine(&self.runner, formats[i]);

	/* This fails, as it should, if an input is kept. */
	rmdir(directory);
	free(directory);
	release_signals();
	return ret == STATUS_ERROR ? ret : report_finish();
}
